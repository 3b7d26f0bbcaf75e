package org.jalsolve.solve.plan;

import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.reformulation.Scholtes;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem with complementarity conditions. It tightens a relaxation of them until a branch near its solution can
 * be solved, so that the conditions hold exactly and the multipliers are those of the user's own rows.
 */
final class Tightening extends Course.Sequence {
    /** The bounds t on the products. */
    private static final double[] BOUNDS = {1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10};

    /** Above this t the solution of a relaxation says little about the branch. */
    private static final double TELLING_BOUND = 1e-4;

    /** A relaxation is solved to this share of its t, but at least until it is feasible. */
    private static final double ACCURACY = 1e-2;

    private final Task task;
    private final Route.Onward<Scholtes> relaxed;
    private Start from;
    private int solved;

    /** How the latest relaxation ended. */
    private @Nullable Entry relaxation;

    Tightening(Task task) {
        this.task = task;
        relaxed = task.route().relaxed();
        from = relaxed.step().forward(task.start());
    }

    @Override
    Course first() {
        return task.settings().retries().warmStart() ? new Branches(task, task.start()) : relax(false);
    }

    @Override
    Optional<Course> after(Entry last) {
        boolean isRelaxation = last.step().task.scope() == Task.Scope.RELAXED;
        boolean isAnswer = isRelaxation
                ? last.evidence().cause() == Termination.EVALUATION_ERROR
                : last.isConclusive() && !last.verdict().has(Doubt.Kind.OTHER_BRANCHES);
        if (isAnswer
                || task.account().limit().isPresent()
                || task.ledger().best().quality() == Quality.PROVED_INFEASIBLE) {
            return end(last);
        }
        relaxation = isRelaxation ? last : relaxation;
        Quality shown = relaxation == null ? Quality.UNDEFINED : relaxation.quality();
        if (isRelaxation) {
            from = shown == Quality.UNBOUNDED ? from : last.at().asStart();
            if (BOUNDS[solved - 1] <= TELLING_BOUND || shown.isInfeasible()) {
                return Optional.of(new Branches(task, last.in(task).asStart()));
            }
        }
        return shown.isInfeasible() || solved == BOUNDS.length ? end(last) : Optional.of(relax(shown.isSolved()));
    }

    private Course relax(boolean warm) {
        double t = BOUNDS[solved++];
        task.account().note("Complementarity: products relaxed to " + Numbers.brief(t));
        Settings settings =
                task.settings().aimingAt(min(ACCURACY * t, Errors.FEASIBLE)).withWarmStart(warm);
        return new Stage(
                task.on(relaxed.route(), relaxed.step().relaxation(task.variables(), t), from, Task.Scope.RELAXED)
                        .following(warm ? Policy.NEIGHBOUR : task.policy(), settings));
    }
}
