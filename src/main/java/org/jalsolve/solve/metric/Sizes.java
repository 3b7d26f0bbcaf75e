package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;

/**
 * The model's own sizes, in the user's units: a unit for each variable, and how much moves of that length change the
 * objective and each row. They keep an error from passing only because its units are tiny.
 */
public record Sizes(double objective, double[] variables, double[] rows) {
    /** An objective or a row below this size is tiny. */
    public static final double TINY = 1e-2;

    /** Sizes that add nothing to the user's units. */
    public static Sizes plain(int n, int m) {
        return new Sizes(1, Vectors.filled(n, 1.0), Vectors.filled(m, 1.0));
    }

    /** The sizes around a point. A slope may be tiny there by chance, so a second point has to agree. */
    public static Sizes of(Problem problem, Slopes slopes, Units units) {
        double[] rows = new double[problem.m()];
        double objective = raise(slopes, units.sizes(), rows);
        boolean doubtful = objective < TINY && problem.goal() != Problem.Goal.SATISFY;
        for (double row : rows) {
            doubtful |= row < TINY;
        }
        for (double stride = 1; doubtful && stride > TINY; stride /= 8) {
            Optional<Slopes> nearby = Slopes.at(problem, moved(slopes.x(), problem.variables(), units.sizes(), stride));
            if (nearby.isPresent()) {
                objective = max(objective, raise(nearby.get(), units.sizes(), rows));
                doubtful = false;
            }
        }
        for (int i = 0; i < rows.length; i++) {
            rows[i] = rows[i] > 0 ? rows[i] : 1;
        }
        return new Sizes(objective > 0 ? objective : 1, units.sizes(), rows);
    }

    /** The sizes around a point within the bounds, if the model has derivatives there. */
    public static Optional<Sizes> at(Problem problem, double[] x) {
        return Slopes.at(problem, x)
                .map(slopes -> of(problem, slopes, Units.suggested(problem, x).chosen(problem, x, slopes)));
    }

    /** Raises the rows' sizes to their slopes, and returns the objective's. That is a sum, as is a mean over a fine grid. */
    private static double raise(Slopes slopes, double[] units, double[] rows) {
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Vectors.larger(rows[i], slopes.largestOfRow(i, units));
        }
        double sum = 0;
        for (int j = 0; j < units.length; j++) {
            sum += abs(slopes.gradient()[j]) * units[j];
        }
        return sum;
    }

    /** Each variable moves by a random share of its unit towards its further bound, and at most half way. */
    private static double[] moved(double[] x, Bounds bounds, double[] units, double stride) {
        SplittableRandom random = new SplittableRandom(1);
        double[] other = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double above = bounds.upper()[j] - x[j];
            double below = x[j] - bounds.lower()[j];
            double length = min(stride * units[j], max(above, below) / 2) * random.nextDouble(0.5, 1);
            other[j] = x[j] + (above >= below ? length : -length);
        }
        return other;
    }
}
