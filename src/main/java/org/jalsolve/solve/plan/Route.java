package org.jalsolve.solve.plan;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.engine.Attempt;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.Request;
import org.jalsolve.solve.engine.core.ObjectiveRange;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.reformulation.Reformulation;
import org.jalsolve.solve.reformulation.Scholtes;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.reformulation.kinks.Lifting;
import org.jalsolve.solve.reformulation.presolve.Presolve;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.NestedSettings;
import org.jalsolve.solve.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * A form of the model, with the way from it through presolve to an engine and back. Each part is made when it is first
 * needed, and then serves every later solve.
 */
final class Route {
    /** A reformulation of this route's form, and the route of what it gives. */
    record Onward<T extends Reformulation>(T step, Route route) {}

    final Form form;

    private final Settings settings;
    private final Budget budget;
    private final boolean presolves;
    private final Map<Lifting.Reach, Onward<Lifting>> lifted = new EnumMap<>(Lifting.Reach.class);
    private @Nullable Onward<Scholtes> relaxed;
    private @Nullable Route direct;
    private @Nullable Form reduced;
    private @Nullable Engine engine;

    Route(Form form, Settings settings, Budget budget, boolean presolves) {
        this.form = form;
        this.settings = settings;
        this.budget = budget;
        this.presolves = presolves;
    }

    <T extends Reformulation> Onward<T> then(T step) {
        return new Onward<>(step, new Route(form.then(step), settings, budget, presolves));
    }

    /** The kinks must be those of this form, and the same in every call. */
    Onward<Lifting> lifted(Kinks kinks, Lifting.Reach reach) {
        return lifted.computeIfAbsent(reach, key -> then(new Lifting(kinks, reach)));
    }

    Onward<Scholtes> relaxed() {
        relaxed = relaxed == null ? then(new Scholtes(form.model())) : relaxed;
        return relaxed;
    }

    /** The route of the same form without presolve, unless that is this one. */
    Optional<Route> direct() {
        if (direct == null && reduced() != form) {
            direct = new Route(form, settings, budget, false);
        }
        return Optional.ofNullable(direct);
    }

    private Form reduced() {
        reduced = reduced != null ? reduced : presolves ? form.then(Presolve.reductionsOf(form.model())) : form;
        return reduced;
    }

    /** Takes the reductions of this form, which have been found already. */
    void presolveBy(List<Reformulation> reductions) {
        reduced = form.then(reductions);
    }

    /** The problem that the engine solves for these bounds on the form. */
    Problem problemWithin(Bounds variables) {
        return reduced().model().within(reduced().from(form, variables)).problem();
    }

    /** The request and the evidence are in terms of the form. */
    Attempt attempt(Request asked, Account account) {
        Attempt attempt = engine(account).solve(reduced(asked), account);
        return new Attempt(
                reduced().backTo(form, asked.variables(), attempt.evidence()),
                attempt.remark(),
                attempt.otherMinima(),
                attempt.operations(),
                attempt.isRegularRoot());
    }

    /** The request's start with multipliers to match, if it is near a solution. */
    Optional<Start> readStart(Request asked, Account account) {
        return engine(account).readStart(reduced(asked), account).map(at -> {
            Evidence point = Evidence.of(Evidence.Kind.POINT, Termination.STALLED, at);
            return reduced().backTo(form, asked.variables(), point).at().asStart();
        });
    }

    private Request reduced(Request asked) {
        return new Request(
                reduced().from(form, asked.variables()),
                asked.ignoresObjective(),
                reduced().from(form, asked.start()),
                asked.strategy(),
                asked.settings());
    }

    private Engine engine(Account account) {
        if (engine == null) {
            Form small = reduced();
            if (small.problem().n() < form.problem().n()
                    || small.problem().m() < form.problem().m()) {
                account.note("Presolve leaves " + Numbers.count(small.problem().n(), "variable") + " and "
                        + Numbers.count(small.problem().m(), "constraint"));
            }
            engine = new Engine(
                    small.problem(),
                    small.model().hasLinearRows(),
                    small.metric(),
                    objectiveRange(),
                    settings.structure(),
                    budget);
        }
        return engine;
    }

    private ObjectiveRange objectiveRange() {
        Optional<NestedSettings> nested = settings.attempt().nested();
        if (nested.isEmpty()
                || nested.get().starts() == 1
                || form.model().functions().isEmpty()) {
            return ObjectiveRange.UNKNOWN;
        }
        Interval range = Circuit.objectiveOver(
                form.model().functions().get(), form.problem().variables());
        return range.isEmpty() ? ObjectiveRange.UNKNOWN : new ObjectiveRange(range.lo(), range.hi());
    }
}
