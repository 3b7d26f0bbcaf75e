package org.jalsolve.solve.metric;

import static java.lang.Math.abs;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.Hessian;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Effort.Work;
import org.jspecify.annotations.Nullable;

/**
 * The view on which the methods work: a minimisation whose objective, variables and rows are
 * multiplied by powers of two, so that a figure unscales without rounding. It keeps the derivatives
 * of one point, and counts evaluations.
 */
public final class ScaledProblem {
    /** A move of this many times a variable's size reaches a plateau if its column of the Jacobian falls to this share. */
    private static final double FAR_MOVE = 2;

    private static final double FLATTENING = 1e-4;

    private final Problem source;
    private final Evaluator evaluator;
    private final Effort effort;
    private final Scaling scaling;
    private final Metric metric;
    private final Bounds variables;
    private final Bounds rows;
    private final boolean scalesVariables;
    private final double[] unscaledX;
    private final double[] weights;
    private @Nullable Hessian hessian;
    private double[] gradient;
    private double[] jacobian;
    private double[] spareGradient;
    private double[] spareJacobian;

    public ScaledProblem(Problem source, Scaling wanted, Metric metric, Effort effort) {
        this.metric = metric;
        this.source = source;
        this.effort = effort;
        evaluator = source.evaluator();
        scaling = wanted.exact();
        variables = scaled(source.variables(), scaling.variables());
        rows = scaled(source.rows(), scaling.rows());
        scalesVariables = !allOnes(scaling.variables());
        unscaledX = new double[source.n()];
        weights = new double[source.m()];

        gradient = new double[source.n()];
        jacobian = new double[evaluator.jacobianPattern().size()];
        spareGradient = new double[gradient.length];
        spareJacobian = new double[jacobian.length];
    }

    private static Bounds scaled(Bounds bounds, double[] factors) {
        if (allOnes(factors)) {
            return bounds;
        }
        Bounds scaled = new Bounds(new double[factors.length], new double[factors.length]);
        for (int k = 0; k < factors.length; k++) {
            scaled.lower()[k] = bounds.lower()[k] * factors[k];
            scaled.upper()[k] = bounds.upper()[k] * factors[k];
        }
        return scaled;
    }

    private static boolean allOnes(double[] factors) {
        for (double factor : factors) {
            if (factor != 1) {
                return false;
            }
        }
        return true;
    }

    public Problem source() {
        return source;
    }

    public int n() {
        return gradient.length;
    }

    public int m() {
        return weights.length;
    }

    public Scaling scaling() {
        return scaling;
    }

    public Metric metric() {
        return metric;
    }

    /** The metric's unit of a variable, in this view. */
    public double unit(int j) {
        return metric.variables()[j] * scaling.variables()[j];
    }

    public Bounds variables() {
        return variables;
    }

    public Bounds rows() {
        return rows;
    }

    public Pattern jacobianPattern() {
        return evaluator.jacobianPattern();
    }

    /** The gradient at the last point that {@link #differentiate} accepted. The array is not always the same one. */
    public double[] gradient() {
        return gradient;
    }

    /** The Jacobian's entries at that point. */
    public double[] jacobian() {
        return jacobian;
    }

    /** The Hessian of the last {@link #updateHessian}. */
    public Hessian hessian() {
        if (hessian == null) {
            hessian = new Hessian(evaluator.hessianPattern());
        }
        return hessian;
    }

    /** Whether a Hessian has been taken, and is no estimate. */
    boolean hasExactHessian() {
        return hessian != null && evaluator.isHessianExact();
    }

    /** The current derivatives, which must be those of this point. */
    public Slopes slopes(Point at) {
        return new Slopes(at.x, gradient, jacobianPattern(), jacobian, true);
    }

    /** Makes these derivatives of the source the current ones, and tells whether they are complete. */
    public boolean adopt(Slopes slopes) {
        Vectors.copy(slopes.gradient(), gradient);
        Vectors.copy(slopes.jacobian(), jacobian);
        scaleDerivatives(gradient, jacobian);
        return slopes.isComplete();
    }

    /** Sets the point's f and c, and tells whether they are finite. */
    public boolean evaluate(Point point) {
        long began = System.nanoTime();
        point.f = objectiveFactor() * evaluator.values(unscaled(point.x), point.c);
        double[] factors = scaling.rows();
        for (int i = 0; i < factors.length; i++) {
            point.c[i] *= factors[i];
        }
        effort.record(Work.VALUES, began);
        return Double.isFinite(point.f) && Vectors.allFinite(point.c);
    }

    /** Takes the first derivatives at the point if they are finite, and otherwise keeps the old ones. */
    public boolean differentiate(Point point) {
        return differentiateAfterStep(point.x, point);
    }

    /** The same at the end of a step from the last point, unless the step has run onto a plateau. */
    public boolean differentiateAfterStep(double[] from, Point point) {
        long began = System.nanoTime();
        double[] newGradient = spareGradient;
        double[] newJacobian = spareJacobian;
        evaluator.derivatives(unscaled(point.x), newGradient, newJacobian);
        scaleDerivatives(newGradient, newJacobian);
        boolean usable = Vectors.allFinite(newGradient)
                && Vectors.allFinite(newJacobian)
                && !reachesPlateau(from, point.x, newJacobian);
        if (usable) {
            spareGradient = gradient;
            spareJacobian = jacobian;
            gradient = newGradient;
            jacobian = newJacobian;
        }
        effort.record(Work.DERIVATIVES, began);
        return usable;
    }

    /** Whether a variable has moved far, to where no row feels it any more. No later step could bring it back. */
    private boolean reachesPlateau(double[] from, double[] to, double[] newJacobian) {
        boolean movedFar = false;
        for (int j = 0; j < n() && !movedFar; j++) {
            movedFar = isFar(j, from[j], to[j]);
        }
        if (!movedFar) {
            return false;
        }
        double[] before = new double[n()];
        double[] after = new double[n()];
        int[] index = jacobianPattern().index();
        for (int p = 0; p < index.length; p++) {
            before[index[p]] += abs(jacobian[p]);
            after[index[p]] += abs(newJacobian[p]);
        }
        for (int j = 0; j < n(); j++) {
            if (after[j] < FLATTENING * before[j] && isFar(j, from[j], to[j])) {
                return true;
            }
        }
        return false;
    }

    private boolean isFar(int j, double from, double to) {
        return abs(to - from) > FAR_MOVE * Vectors.larger(abs(from), unit(j));
    }

    private void scaleDerivatives(double[] newGradient, double[] newJacobian) {
        Vectors.scale(newGradient, objectiveFactor());
        int[] start = jacobianPattern().start();
        double[] factors = scaling.rows();
        for (int i = 0; i < factors.length; i++) {
            for (int p = start[i]; factors[i] != 1 && p < start[i + 1]; p++) {
                newJacobian[p] *= factors[i];
            }
        }
        if (scalesVariables) {
            int[] index = jacobianPattern().index();
            for (int j = 0; j < newGradient.length; j++) {
                newGradient[j] /= scaling.variables()[j];
            }
            for (int p = 0; p < newJacobian.length; p++) {
                newJacobian[p] /= scaling.variables()[index[p]];
            }
        }
    }

    /** Takes the Hessian of f + y'c at the point. An entry that is not finite counts as 0. */
    public void updateHessian(Point point, double[] y) {
        long began = System.nanoTime();
        for (int i = 0; i < weights.length; i++) {
            weights[i] = y[i] * scaling.rows()[i];
        }
        double[] entries = hessian().values();
        evaluator.hessian(unscaled(point.x), objectiveFactor(), weights, entries);
        if (scalesVariables) {
            scaleHessian(entries);
        }
        for (int p = 0; p < entries.length; p++) {
            if (!Double.isFinite(entries[p])) {
                entries[p] = 0;
            }
        }
        effort.record(Work.HESSIAN, began);
    }

    private void scaleHessian(double[] entries) {
        Pattern lower = evaluator.hessianPattern().lower();
        for (int i = 0; i < lower.rows(); i++) {
            for (int p = lower.start()[i]; p < lower.start()[i + 1]; p++) {
                entries[p] /= variableFactor(i) * variableFactor(lower.index()[p]);
            }
        }
    }

    private double variableFactor(int j) {
        return j < n() ? scaling.variables()[j] : 1;
    }

    /** Sets the first n entries of the result to the gradient of f + y'c. */
    public void lagrangianGradient(double[] y, double[] result) {
        Vectors.copy(gradient, result);
        jacobianPattern().addTransposeTimes(jacobian, y, result);
    }

    /** The objective of a point in the user's sign and units. */
    public double userObjective(Point point) {
        return point.f / objectiveFactor();
    }

    /** A start in the user's units, converted to this view's. */
    public Start scaled(Start start) {
        Start scaled = Start.at(new double[n()], m());
        for (int j = 0; j < n(); j++) {
            scaled.x()[j] = start.x()[j] * scaling.variables()[j];
            scaled.z()[j] = start.z()[j] * scaling.objective() / scaling.variables()[j];
        }
        for (int i = 0; i < m(); i++) {
            scaled.y()[i] = start.y()[i] * scaling.objective() / scaling.rows()[i];
        }
        return scaled;
    }

    /** Writes a point and its row multipliers in the user's units. */
    public void unscale(Point point, double[] y, double[] userX, double[] userY) {
        Vectors.copy(unscaled(point.x), userX);
        for (int i = 0; i < m(); i++) {
            userY[i] = y[i] * scaling.rows()[i] / scaling.objective();
        }
    }

    private double objectiveFactor() {
        return source.goal().sign() * scaling.objective();
    }

    private double[] unscaled(double[] x) {
        if (!scalesVariables) {
            return x;
        }
        for (int j = 0; j < unscaledX.length; j++) {
            unscaledX[j] = x[j] / scaling.variables()[j];
        }
        return unscaledX;
    }
}
