package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Budget;

/**
 * The model's own sizes, in the user's units: a unit for each variable, and how much moves of that length change the
 * objective and each row. They are chosen once, at the model's start. Attempts are scaled by them and errors are measured
 * in them, so that no error passes only because its units are tiny.
 *
 * @param hasUnits false if every unit is 1 for want of evidence
 */
public record Metric(double objective, double[] variables, double[] rows, boolean hasUnits) {
    /** An objective or a row below this size is tiny. */
    public static final double TINY = 1e-2;

    private static final Push PUSH = new Push(0.01);

    /** A metric that adds nothing to the user's units. */
    public static Metric plain(int n, int m) {
        return new Metric(1, Vectors.filled(n, 1.0), Vectors.filled(m, 1.0), false);
    }

    public static Metric of(Formulation model, Budget budget) {
        Problem problem = model.problem();
        double[] x = problem.variables().projected(problem.start().x());
        double[] suggested = Units.suggested(problem, x);
        Optional<Slopes> first = Slopes.near(problem, x, PUSH, suggested, budget);
        if (first.isEmpty()) {
            return plain(problem.n(), problem.m());
        }
        Optional<double[]> chosen = Units.chosen(model, x, suggested, first.get());
        double[] units = chosen.orElse(Vectors.filled(x.length, 1.0));
        boolean staysPut = Arrays.equals(
                PUSH.inside(x, problem.variables(), units), first.get().x());
        Slopes slopes = (staysPut ? first : Slopes.near(problem, x, PUSH, units, budget)).orElse(first.get());
        return around(problem, slopes, units, chosen.isPresent());
    }

    /** The objective that counts as 1 in errors and comparisons. */
    public double objectiveUnit() {
        return min(1, objective / TINY);
    }

    /** The same, but that an objective below 1 counts in its own size. A relative gap needs those digits. */
    public Metric sharpened() {
        return objective < 1 ? withObjective(objective * TINY) : this;
    }

    public Metric withObjective(double size) {
        return new Metric(size, variables, rows, hasUnits);
    }

    /** The metric of a model that has only these variables and rows. */
    public Metric picked(int[] someVariables, int[] someRows) {
        return new Metric(
                objective, Vectors.picked(variables, someVariables), Vectors.picked(rows, someRows), hasUnits);
    }

    /**
     * The metric of a problem that has further variables and rows behind these.
     *
     * @param definingRows for each new variable, the row whose size is its unit, or -1
     */
    public Metric extendedTo(Problem longer, int[] definingRows) {
        double[] units = Vectors.padded(variables, longer.n(), 1);
        double[] sizes = Vectors.filled(longer.m(), 1.0);
        Optional<Slopes> slopes = Slopes.near(longer, longer.start().x(), PUSH, units, new Budget());
        if (slopes.isPresent()) {
            double[] oldUnits = Arrays.copyOf(variables, longer.n());
            for (int k = 0; k < definingRows.length; k++) {
                double size = definingRows[k] < 0 ? 0 : slopes.get().largestOfRow(definingRows[k], oldUnits);
                units[variables.length + k] = size > 0 && (hasUnits || size < TINY) ? size : 1;
            }
            sizes = around(longer, slopes.get(), units, hasUnits).rows;
        }
        Vectors.copy(rows, sizes);
        return new Metric(objective, units, sizes, hasUnits);
    }

    /** The sizes around a point. A slope may be tiny there by chance, so a second point has to agree. */
    private static Metric around(Problem problem, Slopes slopes, double[] units, boolean hasUnits) {
        double[] rows = new double[problem.m()];
        double objective = raise(slopes, units, rows);
        boolean doubtful = objective < TINY && problem.hasObjective();
        for (double row : rows) {
            doubtful |= row < TINY;
        }
        for (double stride = 1; doubtful && stride > TINY; stride /= 8) {
            Optional<Slopes> nearby = Slopes.at(problem, moved(slopes.x(), problem.variables(), units, stride));
            if (nearby.isPresent()) {
                objective = max(objective, raise(nearby.get(), units, rows));
                doubtful = false;
            }
        }
        for (int i = 0; i < rows.length; i++) {
            rows[i] = rows[i] > 0 ? rows[i] : 1;
        }
        return new Metric(objective > 0 ? objective : 1, units, rows, hasUnits);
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
