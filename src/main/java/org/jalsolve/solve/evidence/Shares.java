package org.jalsolve.solve.evidence;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.signum;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Solution;

/**
 * What a Farkas vector says of each row and each bound: the share of the violation that would go, to first order, if it
 * moved by its own size. What takes no part has 0.
 *
 * @param rows positive for the upper bound of a row, and negative for its lower one
 * @param variables the same for the bounds of the variables
 */
public record Shares(double[] rows, double[] variables) {
    /** The barrier leaves a trace of weight on everything. A share below this part of the largest is such a trace. */
    private static final double TRACE = 1e-6;

    /** A bound takes part only within this share of its size, and a variable's only if its slope has not cancelled to it. */
    private static final double NEAR = 1e-3;

    /** Empty unless the point's multipliers show that no small move removes its violation. */
    public static Optional<Shares> of(Problem problem, Metric metric, Solution at) {
        if (!Vectors.allFinite(at.rows()) || Vectors.normInf(at.y()) == 0) {
            return Optional.empty();
        }
        DualBound plane = DualBound.of(problem, at, at.y());
        if (!plane.isLocalCertificate(0.5, j -> metric.variables()[j])) {
            return Optional.empty();
        }
        double[] rows = new double[problem.m()];
        Arrays.setAll(rows, i -> share(problem.rows(), i, at.rows()[i], at.y()[i], metric.rows()[i]) / plane.excess());
        double[] variables = new double[problem.n()];
        Arrays.setAll(
                variables,
                j -> share(problem.variables(), j, at.x()[j], -plane.slope(j, NEAR), metric.variables()[j])
                        / plane.excess());
        double least = TRACE * Math.max(Vectors.normInf(rows), Vectors.normInf(variables));
        Arrays.setAll(rows, i -> abs(rows[i]) > least ? rows[i] : 0);
        Arrays.setAll(variables, j -> abs(variables[j]) > least ? variables[j] : 0);
        return Optional.of(new Shares(rows, variables));
    }

    /** A limit's size is its own value, if it has one. That of an equality is what is left of its constants, and says nothing. */
    private static double share(Bounds bounds, int k, double value, double weight, double unit) {
        double bound = bounds.against(k, -weight);
        if (bounds.isEquality(k)) {
            return weight * unit;
        }
        boolean presses = Double.isFinite(bound) && signum(weight) * (bound - value) <= NEAR * max(unit, abs(bound));
        return presses ? weight * max(abs(bound), NEAR * unit) : 0;
    }

    /** Whether the equalities contradict each other, with no help from an inequality or a bound. */
    public boolean areOnEqualities(Problem problem) {
        return areOnEqualities(rows, problem.rows()) && areOnEqualities(variables, problem.variables());
    }

    private static boolean areOnEqualities(double[] shares, Bounds bounds) {
        return IntStream.range(0, shares.length).allMatch(k -> shares[k] == 0 || bounds.isEquality(k));
    }
}
