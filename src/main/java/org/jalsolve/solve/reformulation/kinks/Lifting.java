package org.jalsolve.solve.reformulation.kinks;

import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Solution;

/** A smooth form of a model with kinks, with the ways there and back. */
public final class Lifting {
    private final Kinks kinks;
    private final Problem whole;
    private final List<Rewriting.Variable> extra;
    private final int m;
    private final Formulation lifted;
    private final String description;

    /** Replaces the kinks in convex positions, which is exact, or else all of them; and smooths the norms by ε. */
    public Lifting(Kinks kinks, boolean all, double epsilon) {
        this.kinks = kinks;
        whole = kinks.model.problem();
        Rewriting rewriting = new Rewriting(kinks, all, epsilon);
        extra = rewriting.variables;
        m = whole.m() + rewriting.rows.size();
        Bounds rows = new Bounds(
                Arrays.copyOf(whole.rows().lower(), m),
                Arrays.copyOf(whole.rows().upper(), m));
        int[] complements = Arrays.copyOf(kinks.model.complements(), m);
        for (int i = whole.m(); i < m; i++) {
            Rewriting.Row row = rewriting.rows.get(i - whole.m());
            rows.lower()[i] = row.lower();
            rows.upper()[i] = row.upper();
            complements[i] = row.complement();
        }
        Functions functions = rewriting.functions();
        Scaling scaling = Scaling.none(functions.n(), m);
        Vectors.copy(whole.scaling().variables(), scaling.variables());
        Vectors.copy(whole.scaling().rows(), scaling.rows());
        Problem problem = new Problem(
                new Tape(functions),
                whole.goal(),
                extend(whole.variables()),
                rows,
                extend(whole.start()),
                new Scaling(whole.scaling().objective(), scaling.variables(), scaling.rows()),
                whole.names());
        lifted = new Formulation(problem, Optional.of(functions), complements);
        description = describe(all, epsilon);
    }

    public Formulation lifted() {
        return lifted;
    }

    /** What was done, for the log. */
    public String description() {
        return description;
    }

    private String describe(boolean all, double epsilon) {
        List<String> parts = new ArrayList<>();
        if (kinks.hasConvex()) {
            parts.add(Numbers.count(kinks.count(Kinks.Kind.CONVEX), "term")
                    + " with abs, min or max replaced by extra variables");
        }
        if (all && kinks.count(Kinks.Kind.OTHER) > 0) {
            parts.add(Numbers.count(kinks.count(Kinks.Kind.OTHER), "term")
                    + " with abs, min or max replaced by complementarity");
        }
        if (epsilon > 0 && kinks.hasNorms()) {
            parts.add(Numbers.count(kinks.count(Kinks.Kind.NORM), "norm") + " smoothed by " + Numbers.brief(epsilon));
        }
        return "Kinks: " + (parts.isEmpty() ? "none can be replaced" : String.join("; ", parts));
    }

    public Bounds extend(Bounds variables) {
        int n = whole.n();
        Bounds bounds = new Bounds(
                Arrays.copyOf(variables.lower(), n + extra.size()), Arrays.copyOf(variables.upper(), n + extra.size()));
        for (int k = 0; k < extra.size(); k++) {
            bounds.lower()[n + k] = extra.get(k).lower();
            bounds.upper()[n + k] = extra.get(k).upper();
        }
        return bounds;
    }

    /** Each new variable starts at the value that it stands for. */
    public Start extend(Start start) {
        int n = whole.n();
        double[] values = kinks.functions.graph().valuesAt(whole.variables().projected(start.x()));
        double[] x = Arrays.copyOf(start.x(), n + extra.size());
        for (int k = 0; k < extra.size(); k++) {
            Rewriting.Variable variable = extra.get(k);
            double value = values[variable.a()] - (variable.b() < 0 ? 0 : values[variable.b()]);
            x[n + k] = !Double.isFinite(value) ? 0 : variable.sign() == 0 ? value : max(0, variable.sign() * value);
        }
        return new Start(x, Arrays.copyOf(start.y(), m), Arrays.copyOf(start.z(), x.length));
    }

    /** A solution of the smooth form as a point of the user's model, with the errors that it had there. */
    public Solution restrict(Solution found) {
        Solution at = Solution.evaluated(whole, Arrays.copyOf(found.x(), whole.n()));
        return new Solution(
                at.x(),
                Arrays.copyOf(found.y(), whole.m()),
                Arrays.copyOf(found.z(), whole.n()),
                at.rows(),
                at.objective(),
                found.errors());
    }
}
