package org.jalsolve.solve.plan;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.reformulation.kinks.Lifting;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Solution;
import org.jspecify.annotations.Nullable;

/** Solves a form without kinks: once, or if it smooths norms, for ever finer smoothings and each from the last. */
final class Smoothing extends Course.Sequence {
    /** Norms are smoothed by their mean size at first, and each later smoothing is this share of the last. */
    private static final double FACTOR = 0.1;

    /** A smoothing is fine from this share of that size on; the second figure is the last. */
    private static final double FINE = 1e-9;

    private static final double LEAST = 1e-15;

    /** A norm of this many times its smoothing no longer feels it. */
    private static final double AWAY = 30;

    private final Task task;
    private final Lifting lifting;
    private final Route route;
    private final double fine;
    private double epsilon;

    /** The solution before the last, and its smoothing. */
    private @Nullable Solution earlier;

    private double earlierEpsilon;

    Smoothing(Task task, Route.Onward<Lifting> lifted) {
        this.task = task;
        lifting = lifted.step();
        route = lifted.route();
        double[] norms = lifting.norms(task.start().x());
        double mean = Vectors.norm1(norms) / max(1, norms.length);
        double size = mean > FINE * max(1, Vectors.normInf(task.start().x())) ? mean : 1;
        epsilon = lifting.smoothsNorms() ? size : 0;
        fine = FINE * min(1, size);
    }

    @Override
    Course first() {
        return smoothed(lifting.forward(task.start())).plan();
    }

    @Override
    Optional<Course> after(Entry last) {
        Quality enough = epsilon > fine ? Quality.OPTIMAL : Quality.ACCEPTABLE;
        if (epsilon < LEAST
                || !last.quality().isSolved()
                || last.verdict().quality().compareTo(enough) <= 0
                || task.account().limit().isPresent()) {
            return end(last);
        }
        Solution at = last.in(task.on(route, lifting.smoothed(task.variables(), epsilon), task.start(), task.scope()));
        boolean awayFromApexes = Arrays.stream(lifting.norms(at.x())).allMatch(norm -> norm > AWAY * epsilon);
        double next = awayFromApexes ? min(fine, FACTOR * epsilon) : FACTOR * epsilon;
        // At an apex the solutions move in proportion to ε, so two predict the next.
        double[] x = at.x().clone();
        if (earlier != null) {
            Vectors.combine(at.x(), -1, earlier.x(), x);
            Vectors.combine(at.x(), (next - epsilon) / (epsilon - earlierEpsilon), x, x);
        }
        earlier = at;
        earlierEpsilon = epsilon;
        epsilon = next;
        return Optional.of(smoothed(new Start(x, at.y(), at.z()))
                .following(Policy.NEIGHBOUR, task.settings().withWarmStart(true))
                .plan());
    }

    private Task smoothed(Start start) {
        task.account().note(lifting.description(epsilon));
        Bounds bounds = lifting.smoothed(task.variables(), epsilon);
        return task.on(route, bounds, new Start(bounds.projected(start.x()), start.y(), start.z()), task.scope());
    }
}
