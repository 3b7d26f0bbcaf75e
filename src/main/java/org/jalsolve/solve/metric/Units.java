package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/**
 * A unit for each variable, from evidence in the model. A start says much about a flowsheet's pressures and traces, and
 * nothing about the states of a control problem, so the units are taken only if the Jacobian bears them out.
 */
final class Units {
    /** Data below this share of their like are what rounding has left of a 0. */
    static final double ROUNDING = 1e-14;

    private static final double LEAST = 1e-8;

    /** Units are taken if they narrow the spread of the rows' entries by this many decades. */
    private static final double NARROWING = 0.3;

    /** They are also taken if they lie this many decades from 1, in the mean, and widen it by no more than this. */
    private static final double FAR_FROM_ONE = 2;

    private static final double WIDENING = 0.1;

    /** A unit is lowered if the others' entries are below this share of its own, in every one of its rows. */
    private static final double DWARFED = 1e-2;

    private Units() {}

    /** The user's factor, or the size of the start. A variable that can change its sign may start near 0 by chance. */
    static double[] suggested(Problem problem, double[] x) {
        Bounds bounds = problem.variables();
        double[] sizes = new double[x.length];
        double noise = ROUNDING * min(1, Vectors.normInf(x));
        for (int j = 0; j < sizes.length; j++) {
            double factor = problem.scaling().variables()[j];
            boolean keepsSign = abs(x[j]) > noise && (bounds.lower()[j] >= 0 || bounds.upper()[j] <= 0);
            double floor = bounds.isEquality(j) ? 1 : keepsSign ? LEAST : min(1, bounds.upper()[j] - bounds.lower()[j]);
            sizes[j] = factor != 1 ? 1 / factor : max(abs(x[j]), floor);
        }
        return sizes;
    }

    /** What the slopes near x make of these suggestions, if they bear any units out. */
    static Optional<double[]> chosen(Formulation model, double[] x, double[] suggested, Slopes slopes) {
        double[] lowered = withoutDominance(suggested, x, slopes);
        double[] ones = Vectors.filled(x.length, 1.0);
        double narrowing = slopes.spread(ones) - slopes.spread(lowered);
        boolean taken = narrowing > NARROWING
                || (narrowing >= -WIDENING
                        && decadesFromOne(lowered, model.problem().variables()) > FAR_FROM_ONE);
        Optional<double[]> balanced = new Balance(model, x, slopes).improve(taken ? lowered : ones);
        return balanced.isEmpty() && taken ? Optional.of(lowered) : balanced;
    }

    /** Lowers the unit of each variable that would dwarf the others in every one of its rows, but not below its size. */
    private static double[] withoutDominance(double[] sizes, double[] x, Slopes slopes) {
        Pattern pattern = slopes.pattern();
        double[] share = new double[sizes.length];
        for (int i = 0; i < pattern.rows(); i++) {
            double largest = 0;
            double second = 0;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                second = max(second, min(slopes.entry(p, sizes), largest));
                largest = max(largest, slopes.entry(p, sizes));
            }
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1] && second > 0; p++) {
                int j = pattern.index()[p];
                double entry = slopes.entry(p, sizes);
                share[j] = entry > 0 ? max(share[j], min(1, second / entry)) : share[j];
            }
        }
        double[] lowered = sizes.clone();
        for (int j = 0; j < sizes.length; j++) {
            if (share[j] > 0 && share[j] < DWARFED) {
                lowered[j] = min(sizes[j], max(max(LEAST, abs(x[j])), share[j] * sizes[j]));
            }
        }
        return lowered;
    }

    /** The root mean square, over the variables that are not fixed. */
    private static double decadesFromOne(double[] units, Bounds bounds) {
        double squares = 0;
        for (int j = 0; j < units.length; j++) {
            squares += units[j] == 1 || bounds.isEquality(j) ? 0 : Math.pow(Math.log10(units[j]), 2);
        }
        return Math.sqrt(squares / max(1, units.length - bounds.equalities()));
    }
}
