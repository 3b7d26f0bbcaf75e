package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static org.jalsolve.numerics.support.Vectors.larger;
import static org.jalsolve.numerics.support.Vectors.smaller;

import java.util.Arrays;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.settings.Tolerances;

/**
 * Measures the {@link Errors} of x and y on the user's own model: slacks, bound multipliers and
 * scaling play no part. A multiplier of the wrong sign for a one-sided row counts as 0, and every
 * residual is first reduced by what rounding x and y alone would explain. With r = ∇f + J'y:
 *
 * <ul>
 *   <li><b>violation</b>: the largest excess of a row over its bound, relative to max(1, |bound|);
 *   <li><b>stationarity</b>: the largest |r_j| or |y_i|, times the relative distance, up to 1, to the
 *       bound that it pushes against. r_j is judged against the size of its own terms, so that one
 *       huge cost hides nothing, and never against more than |∇f|;
 *   <li><b>gap</b>: the sum of those multipliers times the absolute distances, relative to
 *       max(1, |f|). It estimates the error in the objective.
 * </ul>
 *
 * <p>Each 1 above gives way to a hundred times the model's own {@link Metric}, where that is less. A point that
 * can only be a solution to reduced accuracy is forgiven more, and {@link #quality} tells the two apart.
 */
public final class KktMeasure {
    /** Rounding noise relative to the size of a sum's terms: about twenty units in the last place. */
    private static final double ROUNDING = 4e-15;

    /** Only below this stationarity is the gap worth the pass over the Hessian that sharpens it. */
    private static final double NEARLY_STATIONARY = 1e-4;

    /** Rounding excuses no more than this share of a row's size, or of 1, however large x is. */
    private static final double MOST_ROW_NOISE = 5e-4;

    /** The terms of a row have outgrown its size once their rounding is this share of it, and of 1. */
    private static final double FAR_OUT_NOISE = 1e-9;

    /** Nor do huge multipliers excuse more than this share of the objective's gradient. */
    private static final double MOST_MULTIPLIER_NOISE = 1e-4;

    /** Nor does a huge x or Hessian excuse more than this share of the slope that the objective has by its size. */
    private static final double MOST_CURVATURE_NOISE = 1e-3;

    /** Once the cost has fallen by this many times its size, or below minus its square, x may be running along a valley, and curvature excuses no slope. */
    private static final double RUN_OFF = 1e6;

    /** Terms may vanish at a solution, so a row's size counts as at least this share of what they could be. */
    private static final double VANISHING = 1e-6;

    /** If it meets the tolerance in the user's units, a tiny row may have this many times the violation at reduced accuracy. */
    private static final double TINY_ROW_ALLOWANCE = 400;

    /** Where no multipliers exist the gap falls only as a root of the violation, so an acceptable one may be this many times the tolerance. */
    private static final double ACCEPTABLE_GAP = 1000;

    /** That does not excuse what the objective still gains on the way to infinity, which may be this many times the tolerance. */
    private static final double ACCEPTABLE_DRIFT = 100;

    private final ScaledProblem problem;
    private final Tolerances tolerances;

    private final double[] multipliers;
    private final double[] residual;
    private final double[] slopes;
    private final double[] terms;
    private final double[] gradientNoise;
    private final double[] rowNoise;

    /** A row that holds may lie this far from its bound and still count as on it. */
    private final double[] slackNoise;

    /** The sum of the sizes of each row's terms. */
    private final double[] rowTerms;

    private final double[] curvature;
    private final double[] reach;
    private final double[] diagonal;

    /** The relative and the absolute violation, as an optimal point is judged and as one to reduced accuracy is. */
    private double strictViolation;

    private double strictExcess;
    private double lenientViolation;
    private double excess;
    private double blur;

    /** The part of the gap that no bound limits, relative to the objective or to its own size. */
    private double drift;

    public KktMeasure(ScaledProblem problem, Tolerances tolerances) {
        this.problem = problem;
        this.tolerances = tolerances;
        diagonal = new double[problem.n()];
        multipliers = new double[problem.m()];
        residual = new double[problem.n()];
        terms = new double[problem.n()];
        slopes = new double[problem.n()];
        gradientNoise = new double[problem.n()];
        rowNoise = new double[problem.m()];
        slackNoise = new double[problem.m()];
        rowTerms = new double[problem.m()];
        curvature = new double[problem.n()];
        reach = new double[problem.n()];
    }

    /** The errors at the point where the problem's derivatives and Hessian were last taken. */
    public Errors measure(Point at, double[] y) {
        if (!Vectors.allFinite(at.x)) {
            return Errors.UNKNOWN;
        }
        keepValidSigns(y);
        findResidualsAndNoise(at);
        double violation = violation(at);
        if (!problem.source().hasObjective()) {
            return new Errors(violation, 0, 0);
        }
        double stationarity = stationarity(at);
        boolean ranOff = at.f
                < -RUN_OFF
                        * problem.scaling().objective()
                        * min(RUN_OFF, problem.metric().objective());
        Arrays.fill(curvature, 0);
        Arrays.fill(diagonal, 0);
        // An approximate Hessian can be far too large in some directions, so it excuses no error.
        if (problem.hasExactHessian() && stationarity <= NEARLY_STATIONARY && !ranOff) {
            problem.hessian().rowSizes(curvature);
            problem.hessian().diagonalSizes(diagonal);
            for (int j = 0; j < curvature.length; j++) {
                curvature[j] = reach[j] < curvature[j] * abs(at.x[j]) ? reach[j] / abs(at.x[j]) : curvature[j];
            }
        }
        return new Errors(violation, stationarity, gap(at, ranOff ? slopes : residual));
    }

    /** What the point that was last measured is, if it has these errors. */
    public Quality quality(Errors errors) {
        double allowed = tolerances.acceptableError();
        boolean isAcceptable = max(errors.stationarity(), errors.gap() / ACCEPTABLE_GAP) <= allowed
                && drift <= ACCEPTABLE_DRIFT * allowed;
        return qualityByViolation(errors)
                .atMost(
                        errors.optimality() <= tolerances.optimality()
                                ? Quality.OPTIMAL
                                : isAcceptable ? Quality.ACCEPTABLE : Quality.of(errors));
    }

    /** The best that its violation lets that point be. */
    public Quality qualityByViolation(Errors errors) {
        if (max(strictViolation, errors.violation()) <= tolerances.violation() && strictExcess <= tolerances.excess()) {
            return Quality.OPTIMAL;
        }
        double allowed = tolerances.acceptableViolation();
        return lenientViolation <= allowed
                        && errors.violation() <= TINY_ROW_ALLOWANCE * allowed
                        && excess <= tolerances.acceptableExcess()
                ? Quality.ACCEPTABLE
                : Quality.of(errors);
    }

    /** The largest absolute excess of a row at the last measurement, in the user's units and less its noise. */
    public double largestExcess() {
        return strictExcess;
    }

    /** The errors at the last measurement as Ipopt defines them: the largest of each kind, relative to nothing. */
    public Errors absoluteErrors(Point at) {
        double slope = 0;
        double product = 0;
        for (int j = 0; j < slopes.length; j++) {
            double bound = problem.variables().against(j, slopes[j]);
            slope = Double.isFinite(bound) ? slope : larger(slope, abs(slopes[j]));
            product = Double.isFinite(bound) ? larger(product, abs(slopes[j] * (at.x[j] - bound))) : product;
        }
        for (int i = 0; i < multipliers.length; i++) {
            if (multipliers[i] != 0 && !problem.rows().isEquality(i)) {
                product = larger(
                        product, abs(multipliers[i] * (at.c[i] - problem.rows().against(i, -multipliers[i]))));
            }
        }
        return new Errors(strictExcess, slope, product);
    }

    /** The violation that rounding could hide at the last measurement, if x lay so far out that this matters; or 0. */
    public double blur() {
        return blur;
    }

    /** The scaled objective that counts as 1 in its errors. */
    public double objectiveUnit() {
        return problem.scaling().objective() * problem.metric().objectiveUnit();
    }

    /** The scaled multipliers that the last measurement judged. */
    public double[] multipliers() {
        return multipliers;
    }

    /** The scaled rounding noise in each entry of r, at the last measurement. */
    public double[] gradientNoise() {
        return gradientNoise;
    }

    /** The scaled rounding noise in each row, at the last measurement. */
    public double[] rowNoise() {
        return rowNoise;
    }

    private void keepValidSigns(double[] y) {
        boolean needed = problem.source().hasObjective();
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] = needed && Double.isFinite(problem.rows().against(i, -y[i])) ? y[i] : 0;
        }
    }

    private void findResidualsAndNoise(Point at) {
        Vectors.copy(problem.gradient(), residual);
        Arrays.fill(terms, 0);
        addRows(at.x);
        if (problem.hasExactHessian()) {
            problem.hessian().absoluteTimes(at.x, reach);
        }
        removeNoise(steepestSlope());
    }

    private void addRows(double[] x) {
        int[] start = problem.jacobianPattern().start();
        int[] index = problem.jacobianPattern().index();
        double[] jacobian = problem.jacobian();
        double[] factors = problem.scaling().rows();
        double[] sizes = problem.metric().rows();
        for (int i = 0; i < multipliers.length; i++) {
            double y = multipliers[i];
            double size = 0;
            for (int p = start[i], end = start[i + 1]; p < end; p++) {
                int j = index[p];
                double term = jacobian[p] * y;
                residual[j] += term;
                terms[j] += abs(term);
                size += abs(jacobian[p] * x[j]);
            }
            rowTerms[i] = size;
            slackNoise[i] = noise(size);
            rowNoise[i] = smaller(slackNoise[i], MOST_ROW_NOISE * smaller(1, sizes[i]) * factors[i]);
        }
    }

    /** The most that a unit move of one variable changes the objective, or its unit if that is more. */
    private double steepestSlope() {
        double[] gradient = problem.gradient();
        double steepest = objectiveUnit();
        for (int j = 0; j < gradient.length; j++) {
            steepest = larger(steepest, abs(gradient[j]) * problem.unit(j));
        }
        return steepest;
    }

    private void removeNoise(double steepest) {
        double mostOfCurvature = MOST_CURVATURE_NOISE
                * problem.scaling().objective()
                * problem.metric().objective();
        double mostOfMultipliers = MOST_MULTIPLIER_NOISE * steepest;
        for (int j = 0; j < residual.length; j++) {
            double unit = problem.unit(j);
            double ofTerms = noise(terms[j]);
            gradientNoise[j] =
                    capped(noise(reach[j]), mostOfCurvature, unit) + capped(ofTerms, mostOfMultipliers, unit);
            slopes[j] = shrunk(residual[j], ofTerms);
            residual[j] = shrunk(residual[j], gradientNoise[j]);
        }
    }

    /** The slope, unless it would gain more than this over a unit. */
    private static double capped(double slope, double most, double unit) {
        return slope * unit <= most ? slope : most / unit;
    }

    /** The value moved towards 0 by this much, but not beyond. */
    private static double shrunk(double value, double amount) {
        return value - Vectors.clamp(value, -amount, amount);
    }

    /** A sum that overflows excuses nothing. */
    private static double noise(double size) {
        return Double.isFinite(size) ? ROUNDING * size : 0;
    }

    private double violation(Point at) {
        strictViolation = 0;
        lenientViolation = 0;
        strictExcess = 0;
        excess = 0;
        blur = 0;
        double worst = 0;
        for (int i = 0; i < rowNoise.length; i++) {
            double nearest = problem.rows().nearest(i, at.c[i]);
            double off = abs(at.c[i] - nearest);
            if (!(off <= rowNoise[i])) {
                worst = larger(worst, violation(i, off, abs(nearest)));
            }
            if (slackNoise[i] > 2 * rowNoise[i] && isBlurred(i, at.c[i])) {
                blur = max(blur, slackNoise[i] / min(problem.scaling().rows()[i], rowSize(i) / Metric.TINY));
            }
        }
        return worst;
    }

    /** Whether the rounding of a row's terms has outgrown the row, and could carry this value across a bound. */
    private boolean isBlurred(int i, double value) {
        double noise = slackNoise[i];
        return noise > FAR_OUT_NOISE * max(problem.scaling().rows()[i], rowSize(i))
                && noise > Errors.FEASIBLE * abs(value)
                && noise
                        > min(
                                abs(value - problem.rows().lower()[i]),
                                abs(value - problem.rows().upper()[i]));
    }

    /** The violation of a row that is so far off this bound. All its rounding is forgiven while a unit move could mend that. */
    private double violation(int i, double off, double bound) {
        double unit = problem.scaling().rows()[i];
        double plain = larger(unit, bound);
        boolean mayBeTiny = rowTerms[i] < Metric.TINY * plain;
        double slope = mayBeTiny || slackNoise[i] > rowNoise[i] ? largestSlope(i) : 0;
        double strict = off - rowNoise[i];
        double size = mayBeTiny ? min(plain, max(strict, ownSize(i, bound, slope)) / Metric.TINY) : plain;
        strictViolation = larger(strictViolation, strict / size);
        strictExcess = larger(strictExcess, strict / unit);
        double left = larger(0, off - larger(rowNoise[i], smaller(slackNoise[i], MOST_ROW_NOISE * slope)));
        excess = larger(excess, left / unit);
        boolean meetsTolerance = left <= tolerances.violation() * plain;
        lenientViolation = larger(lenientViolation, left / size / (meetsTolerance ? TINY_ROW_ALLOWANCE : 1));
        return left / size;
    }

    /**
     * A row with a bound is as large as that or its terms. One whose bound is 0, up to rounding, is as large as its slope.
     * Without variables, the bound is only what is left of constants that have cancelled, and says nothing.
     */
    private double ownSize(int i, double bound, double slope) {
        if (problem.jacobianPattern().length(i) == 0) {
            return rowSize(i);
        }
        boolean hasBound = bound > Units.ROUNDING * slope;
        return max(rowTerms[i], hasBound ? max(bound, VANISHING * slope) : max(slope, VANISHING * rowSize(i)));
    }

    /** The most that a unit move of one variable changes the row. */
    private double largestSlope(int i) {
        Pattern pattern = problem.jacobianPattern();
        double slope = 0;
        for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
            int j = pattern.index()[p];
            slope = problem.variables().isEquality(j)
                    ? slope
                    : larger(slope, abs(problem.jacobian()[p]) * problem.unit(j));
        }
        return slope;
    }

    private double rowSize(int i) {
        return problem.metric().rows()[i] * problem.scaling().rows()[i];
    }

    private double stationarity(Point at) {
        double ceiling = largestUserSlope();
        return larger(stationarityOfVariables(at.x, ceiling), stationarityOfRows(at.c, ceiling));
    }

    /** The objective's, in the user's units and in a variable that is not fixed; or its unit if that is more. */
    private double largestUserSlope() {
        double[] factors = problem.scaling().variables();
        double[] gradient = problem.gradient();
        double largest = objectiveUnit();
        for (int j = 0; j < gradient.length; j++) {
            largest = problem.variables().isEquality(j) ? largest : larger(largest, abs(gradient[j]) * factors[j]);
        }
        return largest / problem.scaling().objective();
    }

    private double stationarityOfVariables(double[] x, double ceiling) {
        double[] factors = problem.scaling().variables();
        double[] gradient = problem.gradient();
        double toUserObjective = 1 / problem.scaling().objective();
        double worst = 0;
        for (int j = 0; j < gradient.length; j++) {
            double toUser = factors[j] * toUserObjective;
            double error = abs(residual[j]) * toUser;
            double size = smaller((abs(gradient[j]) + terms[j]) * toUser, ceiling);
            // The rest can only lower the error, and most variables are not the worst even so.
            if (!(error <= worst * size)) {
                double least = min(
                        1,
                        problem.metric().objective()
                                / (Metric.TINY * problem.metric().variables()[j]));
                double unit = max(factors[j], problem.unit(j));
                double slack = relativeSlack(problem.variables(), j, residual[j], x[j], unit, noise(abs(x[j])));
                worst = larger(worst, error * slack / max(least, size));
            }
        }
        return worst;
    }

    private double stationarityOfRows(double[] c, double ceiling) {
        double[] factors = problem.scaling().rows();
        double toUserObjective = 1 / problem.scaling().objective();
        double worst = 0;
        for (int i = 0; i < multipliers.length; i++) {
            if (!problem.rows().isEquality(i)) {
                double slack = relativeSlack(problem.rows(), i, -multipliers[i], c[i], factors[i], slackNoise[i]);
                worst = larger(worst, abs(multipliers[i]) * factors[i] * toUserObjective * slack / ceiling);
            }
        }
        return worst;
    }

    private double gap(Point at, double[] residual) {
        double sum = 0;
        drift = 0;
        for (int j = 0; j < residual.length; j++) {
            double bound = problem.variables().against(j, residual[j]);
            if (residual[j] != 0) {
                // The slope lasts to the bound, or without one over the variable's size or its large unit, unless
                // curvature ends it sooner. Where no row holds the variable back, only its own curvature does.
                boolean isLoose = terms[j] == 0 && diagonal[j] > 0;
                double size = larger(abs(at.x[j]), problem.metric().variables()[j] > 1 ? problem.unit(j) : 0);
                double open = isLoose ? Double.POSITIVE_INFINITY : size;
                double distance = Double.isFinite(bound) ? abs(at.x[j] - bound) - ROUNDING * abs(bound) : open;
                double level = abs(residual[j]) / (isLoose ? diagonal[j] : curvature[j]);
                double gain = abs(residual[j]) * larger(0, smaller(distance, level));
                sum += gain;
                drift += Double.isFinite(bound) ? 0 : gain;
            }
        }
        for (int i = 0; i < multipliers.length; i++) {
            if (multipliers[i] != 0) {
                double distance = abs(at.c[i] - problem.rows().against(i, -multipliers[i]))
                        - (problem.rows().excess(i, at.c[i]) > 0 ? rowNoise[i] : slackNoise[i]);
                sum += abs(multipliers[i]) * larger(0, distance);
            }
        }
        drift /= max(problem.scaling().objective() * min(1, problem.metric().objective()), abs(at.f));
        return sum / max(objectiveUnit(), abs(at.f));
    }

    private static double relativeSlack(Bounds bounds, int k, double slope, double value, double unit, double noise) {
        double bound = bounds.against(k, slope);
        double slack = slope > 0 ? value - bound : bound - value;
        return Double.isInfinite(bound) ? 1 : Vectors.clamp((slack - noise) / larger(unit, abs(bound)), 0, 1);
    }
}
