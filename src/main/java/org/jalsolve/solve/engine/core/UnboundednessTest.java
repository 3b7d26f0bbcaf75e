package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.evidence.Pursuit;
import org.jalsolve.solve.metric.Metric;

/**
 * Watches a run for a path along which the cost falls without limit. A large cost or a large x alone is no evidence,
 * since the model may only have a huge optimum, so a {@link Pursuit} has to follow the path to its end. That there is a
 * feasible point at all is for the plan to show.
 */
final class UnboundednessTest {
    /** The path is pursued from this size of x on, in the variables' own units or in the user's. */
    private static final double FAR = 1e7;

    private static final double GROWN = 100;

    /** Below this cost, in the objective's own size, the path may lead to a pole although x stays small. */
    private static final double FAR_COST = -1e12;

    private final Problem problem;
    private final Metric metric;

    /** The last two points at which the cost had fallen. */
    private final double[] earlier;

    private final double[] later;
    private double laterCost = Double.NaN;
    private double pursuedAt = Double.NaN;
    private double firstSize;
    private double size;
    private boolean shown;

    UnboundednessTest(Problem problem, Metric metric) {
        this.problem = problem;
        this.metric = metric;
        earlier = new double[problem.n()];
        later = new double[problem.n()];
    }

    /** Whether a run that has ended, after x grew a good deal, was only too slow to show that it never would. */
    boolean outrunsEnding() {
        return size > GROWN * firstSize && new Pursuit(problem, metric).escapes(earlier, later);
    }

    /** The last two points of the path. */
    double[] earlier() {
        return earlier;
    }

    double[] later() {
        return later;
    }

    boolean isShown() {
        return shown;
    }

    /** Takes in a point in the user's units. */
    void record(double[] x, double cost) {
        boolean fell = Pursuit.falls(laterCost, cost, metric);
        if (shown || (!fell && cost <= laterCost)) {
            return;
        }
        Vectors.copy(later, earlier);
        Vectors.copy(x, later);
        laterCost = cost;
        size = 0;
        for (int j = 0; j < x.length; j++) {
            size = Vectors.larger(size, abs(x[j]) / min(1, metric.variables()[j]));
        }
        if (Double.isNaN(pursuedAt)) {
            pursuedAt = size;
            firstSize = max(1, size);
        } else if (fell && ((size > FAR && size > 2 * pursuedAt) || hasFarCost())) {
            shown |= new Pursuit(problem, metric).escapes(earlier, later);
            pursuedAt = size;
        }
    }

    private boolean hasFarCost() {
        return laterCost < FAR_COST * metric.objective();
    }
}
