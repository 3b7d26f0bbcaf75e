package org.jalsolve.solve.reformulation;

import java.util.List;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Solution;
import org.jspecify.annotations.Nullable;

/** The user's model, or what a chain of reformulations has made of it, with its metric and the ways there and back. */
public final class Form {
    /** The form that this one was made from, and how. */
    private record Origin(Form parent, Reformulation step) {}

    private final Formulation model;
    private final Metric metric;
    private final @Nullable Origin origin;

    /** The user's own form. */
    public Form(Formulation model, Metric metric) {
        this(model, metric, null);
    }

    private Form(Formulation model, Metric metric, @Nullable Origin origin) {
        this.model = model;
        this.metric = metric;
        this.origin = origin;
    }

    public Form then(Reformulation step) {
        return new Form(step.model(), step.forward(metric), new Origin(this, step));
    }

    /** This form itself if there are no steps. */
    public Form then(List<Reformulation> steps) {
        Form form = this;
        for (Reformulation step : steps) {
            form = form.then(step);
        }
        return form;
    }

    public Formulation model() {
        return model;
    }

    public Problem problem() {
        return model.problem();
    }

    public Metric metric() {
        return metric;
    }

    public boolean replacesKinks() {
        return origin != null && (origin.step.replacesKinks() || origin.parent.replacesKinks());
    }

    /** Whether this form has a feasible point wherever the user's model has. */
    public boolean isExact() {
        return origin == null || (origin.step.isExact() && origin.parent.isExact());
    }

    /** Whether this form is the user's model around this point. */
    public boolean isFaithfulAt(double[] x) {
        return origin == null || (origin.step.isFaithfulAt(x) && origin.parent.isFaithfulAt(origin.step.back(x)));
    }

    /** Bounds on the variables of an earlier form, as bounds on this one's. */
    public Bounds from(Form earlier, Bounds variables) {
        return origin == null || this == earlier
                ? variables
                : origin.step.forward(origin.parent.from(earlier, variables));
    }

    public Start from(Form earlier, Start start) {
        return origin == null || this == earlier ? start : origin.step.forward(origin.parent.from(earlier, start));
    }

    /**
     * Evidence about this form in terms of an earlier one, with the errors that it had here.
     *
     * @param variables the earlier form's bounds for this solve. The point lies within them, even if that breaks a row
     *     which presolve has removed
     */
    public Evidence backTo(Form earlier, Bounds variables, Evidence found) {
        if (origin == null || this == earlier) {
            return found;
        }
        Reformulation step = origin.step;
        Solution at =
                step.back(found.at(), origin.parent.from(earlier, variables), found.kind() != Evidence.Kind.FARKAS);
        Evidence restored = new Evidence(
                found.kind(),
                found.cause(),
                at,
                step.back(found.earlier()),
                found.belowPlateau().map(step::back));
        return origin.parent.backTo(earlier, variables, restored);
    }
}
