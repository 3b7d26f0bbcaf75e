package org.jalsolve.solve.engine.nested;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static org.jalsolve.numerics.support.Vectors.EPSILON;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.LineSearch;
import org.jalsolve.solve.engine.core.NegativeCurvature;
import org.jalsolve.solve.metric.Point;

/**
 * Lowers L plus the barrier along a step. The first length minimises a model with linearised rows
 * inside the true terms: it costs no evaluation, and lands in the narrow bend of a nearly kinked term,
 * which halving would miss. If that point is refused, the search backtracks on an arc that follows the
 * curved rows.
 */
final class ArcSearch extends LineSearch {
    private static final double ARMIJO = 1e-4;

    /** The model's minimum is found once its slope is this share of the first. */
    private static final double MODEL_TOLERANCE = 0.05;

    private static final int MODEL_TRIALS = 60;

    /** A straight step that gains less than this share of what its slope promises is bent. */
    private static final double BEND_BELOW = 0.1;

    /** A parabola gains half of what its slope promises; a full step that gains more than this share is too short. */
    private static final double EXTEND_ABOVE = 0.55;

    private final NestedState sub;
    private final InnerDirection direction;
    private final Point trial;
    private final Point further;
    /** The arc is x + α dx + α² bend. */
    private final double[] bend;

    private final double[] move;
    private final double[] rows;
    private final double[] slopes;

    /** The merit at the iterate, and its slope along the step. */
    private double merit;

    private double slope;
    private boolean bent;
    private double gain;
    private double rounding;

    ArcSearch(NestedState sub, InnerDirection direction) {
        super(sub.context.budget());
        this.sub = sub;
        this.direction = direction;
        trial = new Point(sub.n, sub.m);
        further = new Point(sub.n, sub.m);
        bend = new double[sub.n];
        move = new double[sub.n];
        rows = new double[sub.m];
        slopes = new double[sub.m];
    }

    /** Whether the last step gained no more than rounding explains. */
    boolean wasIdle() {
        return gain <= rounding;
    }

    /** Moves the iterate and its multipliers along the direction's step, or returns false and leaves them alone. */
    boolean advance() {
        merit = merit(sub.at);
        double smoothSlope = Vectors.dot(direction.newton.gradient, direction.dx);
        slope = min(0, smoothSlope + Vectors.dot(direction.slopes, direction.dc));
        rounding = rounding();
        double longest = sub.barrier.fractionToBoundary(sub.at.x, direction.dx);
        double first = -slope <= rounding ? longest : modelMinimum(smoothSlope, longest);
        direction.adaptSecantShare(first / longest);
        Arrays.fill(bend, 0);
        bent = sub.m == 0;
        return backtrack(first);
    }

    @Override
    protected boolean tryLength() {
        double value = meritOnArc(trial, alpha);
        if (!bent && Double.isFinite(value) && value > merit + BEND_BELOW * alpha * slope + rounding) {
            bent = true;
            value = tryBending(value);
        }
        if (!(value <= merit + ARMIJO * alpha * slope + rounding)) {
            return false;
        }
        if (alpha == 1 && value < merit + EXTEND_ABOVE * slope - rounding) {
            alpha = extend(value);
            value = merit(trial);
        }
        gain = merit - value;
        return accept();
    }

    @Override
    protected double meritFurther(double multiple) {
        return meritOnArc(further, multiple);
    }

    @Override
    protected void takeFurther() {
        trial.setValues(further);
    }

    private double merit(Point point) {
        return sub.value(point) + sub.barrier.mu() * sub.barrier.value(point.x);
    }

    /** Rounding in f, and in each row times its slope. */
    private double rounding() {
        double sum = 10 * EPSILON * (abs(sub.at.f) + abs(merit - sub.at.f));
        for (int i = 0; i < sub.m; i++) {
            sum += abs(direction.slopes[i]) * (sub.test.measure().rowNoise()[i] / 4 + EPSILON * abs(sub.at.c[i]));
        }
        return sum;
    }

    /** Finds the zero of the model's slope by bisection, with every other trial a secant step. */
    private double modelMinimum(double smoothSlope, double longest) {
        double curvature = direction.newton.smoothCurvature();
        double low = 0;
        double high = longest;
        double lowSlope = slope;
        double highSlope = smoothSlope + high * curvature + termSlope(high);
        if (highSlope <= -MODEL_TOLERANCE * slope) {
            return longest;
        }
        for (int k = 0; k < MODEL_TRIALS; k++) {
            double secant = low + (high - low) * lowSlope / (lowSlope - highSlope);
            double middle = k % 2 == 0 && secant > low ? secant : low == 0 ? high / 8 : (low + high) / 2;
            double middleSlope = smoothSlope + middle * curvature + termSlope(middle);
            if (abs(middleSlope) <= -MODEL_TOLERANCE * slope) {
                return middle;
            }
            if (middleSlope < 0) {
                low = middle;
                lowSlope = middleSlope;
            } else {
                high = middle;
                highSlope = middleSlope;
            }
        }
        return high;
    }

    private double termSlope(double length) {
        Vectors.combine(sub.at.c, length, direction.dc, rows);
        sub.lagrangian.slopes(rows, slopes);
        return Vectors.dot(slopes, direction.dc);
    }

    /** The merit at a point of the arc; infinite where that is too near a bound or cannot be evaluated. */
    private double meritOnArc(Point point, double length) {
        Vectors.combine(direction.dx, length, bend, move);
        Vectors.scale(move, length);
        if (sub.barrier.fractionToBoundary(sub.at.x, move) < 1 - 1e-3) {
            return Double.POSITIVE_INFINITY;
        }
        Vectors.combine(sub.at.x, 1, move, point.x);
        sub.barrier.keepInside(point.x);
        return sub.problem.evaluate(point) ? merit(point) : Double.POSITIVE_INFINITY;
    }

    /** Bends the path by a second-order correction of the trial point, unless that is longer than the step or no better. */
    private double tryBending(double straightValue) {
        for (int i = 0; i < sub.m; i++) {
            rows[i] = (trial.c[i] - sub.at.c[i] - alpha * direction.dc[i]) / (alpha * alpha);
        }
        direction.correct(rows, bend);
        double value = meritOnArc(further, alpha);
        if (value < straightValue) {
            trial.setValues(further);
            return value;
        }
        if (!(alpha * Vectors.normInf(bend) <= Vectors.normInf(direction.dx))) {
            Arrays.fill(bend, 0);
        }
        return straightValue;
    }

    private boolean accept() {
        if (!sub.problem.differentiate(trial)) {
            return false;
        }
        sub.barrier.moveMultipliers(sub.at.x, direction.dx, trial.x);
        sub.at.setValues(trial);
        for (int i = 0; i < sub.m; i++) {
            sub.y[i] += min(1, alpha) * (direction.newY[i] - sub.y[i]);
        }
        sub.keepValidSigns();
        return true;
    }

    /** Moves either way along the direction's step of negative curvature, if that lowers the merit. */
    boolean leaveSaddle() {
        double goal = merit(sub.at) - NegativeCurvature.leastGain(sub.problem, sub.at);
        return NegativeCurvature.search(length -> {
            Arrays.fill(bend, 0);
            double value = Double.isFinite(meritOnArc(trial, 2 * length)) ? meritOnArc(trial, length) : Double.NaN;
            alpha = length;
            boolean lower = Double.isFinite(value) && tryBending(value) < goal;
            alpha = abs(length);
            return lower && sub.moveTo(trial);
        });
    }
}
