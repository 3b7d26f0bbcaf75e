package org.jalsolve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import org.jalsolve.problem.Problem;
import org.jalsolve.result.Errors;
import org.jalsolve.support.Pattern;
import org.jalsolve.support.Vectors;

/**
 * Looks for evidence that a problem is unbounded in a run's feasible, improving points. A large cost
 * alone is none, since the model may only be badly scaled: the points must pass 1e20, beyond every finite
 * bound, or the cost must be about to overflow.
 */
final class UnboundednessTest {
    private static final double BEYOND_BOUNDS = 1e20;
    private static final double OVERFLOWING_COST = -1e290;

    /** Beyond the bounds the cost must still fall by this share a step, as even a logarithm does. */
    private static final double STEADY_FALL = 1e-3;

    /** From this size of x on, the latest stretch of the path is continued as a ray, in tenfold strides. */
    private static final double PROBE_FROM = 1e7;

    /** The accuracy of a step, relative to its largest entry. */
    private static final double STEP_NOISE = 1e-12;

    /** Below this cost, a stalled run may have been stopped by its own large numbers. */
    private static final double FAR_COST = -1e15;

    private final Problem problem;
    private final double[] previous;
    /** The latest stretch of the path over which the cost fell, at unit length and without its noise. */
    private final double[] stretch;

    private double previousCost = Double.NaN;
    private double probedAt;
    private boolean shown;

    UnboundednessTest(Problem problem) {
        this.problem = problem;
        previous = new double[problem.n()];
        stretch = new double[problem.n()];
    }

    /** Whether the points so far show that the problem is unbounded. */
    boolean isShown() {
        return shown;
    }

    /** Takes in a feasible point, the best so far and in the user's units. */
    void record(double[] x, double cost) {
        if (!falls(previousCost, cost) && cost <= previousCost) {
            return;
        }
        Vectors.combine(x, -1, previous, stretch);
        double length = Vectors.normInf(stretch);
        for (int j = 0; j < x.length; j++) {
            stretch[j] = abs(stretch[j]) > STEP_NOISE * length ? stretch[j] / length : 0;
        }
        double size = Vectors.normInf(x);
        shown |= cost < OVERFLOWING_COST;
        if (cost < previousCost && size > PROBE_FROM && size > 2 * probedAt) {
            shown |= (probedAt > 0 && size > BEYOND_BOUNDS && cost < FAR_COST) || continuesAsRay(x, cost);
            probedAt = size;
        }
        Vectors.copy(x, previous);
        previousCost = cost;
    }

    /** Whether a run that has stalled at this feasible point was on its way to an overflow or a pole, whose derivatives overflow first. */
    boolean explainsStall(double[] x, double cost) {
        if (!(cost < FAR_COST) || Vectors.normInf(x) > BEYOND_BOUNDS) {
            return cost < FAR_COST;
        }
        double[] jacobian = jacobian(x);
        for (double stride = 1; stride < BEYOND_BOUNDS; stride *= 2) {
            if (probe(x, stride, jacobian) < OVERFLOWING_COST) {
                return true;
            }
        }
        return false;
    }

    private static boolean falls(double from, double to) {
        return from - to > STEADY_FALL * max(1, abs(from));
    }

    /** Whether the path, continued straight on, stays feasible and the cost keeps falling until x is beyond all bounds. */
    private boolean continuesAsRay(double[] x, double cost) {
        double[] jacobian = jacobian(x);
        double first = 10 * Vectors.normInf(x);
        double last = cost;
        for (double stride = first;
                stride <= max(first, 10 * BEYOND_BOUNDS) && last >= OVERFLOWING_COST;
                stride *= 10) {
            double next = probe(x, stride, jacobian);
            if (!falls(last, next)) {
                return false;
            }
            last = next;
        }
        return true;
    }

    private double[] jacobian(double[] x) {
        double[] jacobian = new double[problem.evaluator().jacobianPattern().size()];
        problem.evaluator().derivatives(x, new double[x.length], jacobian);
        return jacobian;
    }

    /** The cost a stride further on, within the bounds; or NaN if a row fails by more than the accuracy of a step explains. */
    private double probe(double[] from, double stride, double[] jacobian) {
        double[] x = new double[from.length];
        for (int j = 0; j < x.length; j++) {
            x[j] = problem.variables().nearest(j, from[j] + stride * stretch[j]);
        }
        double[] rows = new double[problem.m()];
        double cost = problem.goal().sign() * problem.evaluator().values(x, rows);
        Pattern pattern = problem.evaluator().jacobianPattern();
        for (int i = 0; i < rows.length; i++) {
            double terms = 0;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                terms += abs(jacobian[p] * x[pattern.index()[p]]);
            }
            boolean held = problem.rows().relativeExcess(i, rows[i]) <= Errors.FEASIBLE
                    || problem.rows().excess(i, rows[i]) <= STEP_NOISE * terms;
            if (!held) {
                return Double.NaN;
            }
        }
        return cost;
    }
}
