package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Optional;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/** The first derivatives at a point, in the user's units. */
public record Slopes(double[] x, double[] gradient, Pattern pattern, double[] jacobian) {
    /** Empty if a value or a derivative is not finite. */
    public static Optional<Slopes> at(Problem problem, double[] x) {
        double[] c = new double[problem.m()];
        if (!Double.isFinite(problem.evaluator().values(x, c)) || !Vectors.allFinite(c)) {
            return Optional.empty();
        }
        Pattern pattern = problem.evaluator().jacobianPattern();
        Slopes slopes = new Slopes(x, new double[x.length], pattern, new double[pattern.size()]);
        problem.evaluator().derivatives(x, slopes.gradient, slopes.jacobian);
        return Vectors.allFinite(slopes.gradient) && Vectors.allFinite(slopes.jacobian)
                ? Optional.of(slopes)
                : Optional.empty();
    }

    /** The size of the Jacobian's entry p, with the variables in these units. */
    double entry(int p, double[] units) {
        return abs(jacobian[p]) * units[pattern.index()[p]];
    }

    public double largestOfRow(int i, double[] units) {
        double largest = 0;
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            largest = Vectors.larger(largest, entry(p, units));
        }
        return largest;
    }

    public double largestOfObjective(double[] units) {
        double largest = 0;
        for (int j = 0; j < units.length; j++) {
            largest = Vectors.larger(largest, abs(gradient[j]) * units[j]);
        }
        return largest;
    }

    /** The mean, over the rows, of the decades between their largest and their smallest entries. */
    double spread(double[] units) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < pattern.rows(); i++) {
            double largest = largestOfRow(i, units);
            double least = largest;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                least = entry(p, units) > 0 && entry(p, units) < least ? entry(p, units) : least;
            }
            sum += largest > least ? Math.log10(largest / least) : 0;
            count += largest > 0 ? 1 : 0;
        }
        return sum / max(1, count);
    }
}
