package org.jalsolve.solve.plan;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Ranking;
import org.jspecify.annotations.Nullable;

/** One attempt, and if it ends on a plateau, those that look for a better point below. If they find none, the claim stands. */
final class Descent extends Course.Sequence {
    /** An attempt goes on from below a plateau at most so many times. */
    private static final int MOST_PLATEAUS = 3;

    private static final int HELD_ITERATIONS = 40;

    private final Step step;
    private final Task task;
    private int plateaus;

    /** The entry whose claim is being tested, and how often variables have been held for that. */
    private @Nullable Entry claim;

    private int holds;

    Descent(Step step) {
        this.step = step;
        task = step.task;
    }

    @Override
    Course first() {
        return step;
    }

    @Override
    Optional<Course> after(Entry last) {
        if (claim != null && !refutes(last, claim)) {
            if (task.account().limit().isPresent()) {
                return end(claim);
            }
            // Multipliers that are not unique can show an edge too soon, so the model's own start is tried too.
            double[] start =
                    task.variables().projected(step.form().problem().start().x());
            return holds == 1 ? holding(claim, start) : end(task.ledger().dispel(claim));
        }
        claim = null;
        if (last.step().task.scope() == Task.Scope.HELD) {
            task.ledger().noteEdge(last.at());
            return Optional.of(new Step(task.from(last.at().x()), step.strategy.stayingNear()));
        }
        Optional<double[]> edge = last.evidence().belowPlateau();
        if (edge.isEmpty() || !last.verdict().has(Doubt.Kind.PLATEAU) || plateaus++ == MOST_PLATEAUS) {
            return end(last);
        }
        task.account().note("That point lies on a plateau. Going on from its edge.");
        claim = last;
        holds = 0;
        return last.evidence().kind() == Evidence.Kind.STATIONARY
                ? holding(last, edge.get())
                : Optional.of(new Step(task.from(edge.get()), step.strategy.stayingNear()));
    }

    /** The variables that left the plateau are held at these values, or the rows would draw them back. */
    private Optional<Course> holding(Entry tested, double[] values) {
        holds++;
        double[] edge = tested.evidence().belowPlateau().orElseThrow();
        Bounds held = task.variables().copy();
        for (int j = 0; j < edge.length; j++) {
            if (task.variables().nearest(j, edge[j]) != tested.at().x()[j]) {
                held.narrow(j, held.nearest(j, values[j]), held.nearest(j, values[j]));
            }
        }
        Task within = task.on(task.route(), held, task.start(), Task.Scope.HELD).from(edge);
        return Optional.of(new Step(within.limitedTo(HELD_ITERATIONS), step.strategy.stayingNear()));
    }

    /** Costs are compared whatever the claims, and however tiny the objective. */
    private boolean refutes(Entry found, Entry tested) {
        if (holds == 0) {
            return found.errors().violation() < tested.errors().violation() / 2;
        }
        double gain = task.ledger().ranking.cost(tested) - task.ledger().ranking.cost(found);
        return found.errors().isFeasible()
                && gain > Ranking.SAME_OPTIMUM * max(abs(tested.objective()), abs(found.objective()));
    }
}
