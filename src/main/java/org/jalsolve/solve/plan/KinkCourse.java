package org.jalsolve.solve.plan;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.reformulation.kinks.Lifting;
import org.jalsolve.solve.result.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Solves a model with kinks. Those in convex positions are always replaced. The others are costly to replace and mostly
 * harmless, so that is done only when a short first try ends at one.
 */
final class KinkCourse extends Course.Sequence {
    private static final int FIRST_TRY = 100;

    /** What may follow the first try, in order. */
    private enum Phase {
        LONGER_TRY,
        ALL_REPLACED,
        LAST_TRY
    }

    private final Task task;
    private final Kinks kinks;
    private final Iterator<Phase> phases = List.of(Phase.values()).iterator();

    /** Whether the model with only its convex kinks replaced has not yet been solved to its end. */
    private boolean isOpen;

    private @Nullable Task latestTry;

    KinkCourse(Task task, Kinks kinks) {
        this.task = task;
        this.kinks = kinks;
    }

    @Override
    Course first() {
        if (kinks.seeksApex()) {
            isOpen = true;
            return new Smoothing(
                    task.limitedTo(task.account().iterationsLeft() / 2),
                    task.route().lifted(kinks, Lifting.Reach.NORMS));
        }
        return plainTry(kinks.areAllConvex() ? task : task.limitedTo(FIRST_TRY));
    }

    @Override
    Optional<Course> after(Entry last) {
        isOpen = latestTry == null ? isOpen : latestTry.account().limit().isPresent();
        latestTry = null;
        Verdict best = task.ledger().best();
        double[] x = best.solution().x();
        while (phases.hasNext() && !task.mustEnd() && !kinks.areAllConvex()) {
            Phase phase = phases.next();
            if (phase == Phase.ALL_REPLACED) {
                Kinks local = kinks.around(x, task.variables());
                if (local.offersMoreThan(kinks)) {
                    Task from = best.quality().isFeasible() ? task.from(x) : task;
                    return Optional.of(new Smoothing(from, task.route().then(new Lifting(local, Lifting.Reach.ALL))));
                }
            } else if (isOpen && (phase == Phase.LAST_TRY || !kinks.blocks(x))) {
                return Optional.of(plainTry(
                        phase == Phase.LAST_TRY
                                ? task
                                : task.limitedTo(task.account().iterationsLeft() / 4)));
            }
        }
        return end(last);
    }

    private Course plainTry(Task limited) {
        latestTry = limited;
        return kinks.hasConvex()
                ? new Smoothing(limited, task.route().lifted(kinks, Lifting.Reach.CONVEX))
                : limited.plan();
    }
}
