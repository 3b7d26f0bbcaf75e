package org.jalsolve.solve.engine;

import java.util.Arrays;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/**
 * Gives an evaluator a Hessian from first derivatives alone: limited-memory BFGS with Powell's
 * damping, unrolled as {@code B = gamma I + sum(b b' - a a')} (Nocedal and Wright, Numerical
 * Optimization, 2nd edition, procedures 7.6 and 18.2). Each a and b is a link of the {@link
 * HessianPattern}, so B is never formed. Each call of {@link #hessian} at a new point adds a pair.
 */
final class LimitedMemory implements Evaluator {
    /** A pair is damped until it has this share of the curvature that B predicts. */
    private static final double LEAST_CURVATURE = 0.2;

    private static final double LEAST_GAMMA = 1e-10;
    private static final double LARGEST_GAMMA = 1e10;

    /** Over a relative step below this, the change of the gradient is mostly rounding. */
    private static final double LEAST_STEP = 1e-14;

    private final Evaluator exact;
    private final int n;
    private final HessianPattern pattern;
    private final double[][] steps;
    private final double[][] changes;
    private final double[][] added;
    private final double[][] removed;
    private final double[] lastX;
    private final double[] product;
    private final double[][] gradients;
    private final double[][] jacobians;
    private boolean started;
    private int pairs;
    private double gamma = 1;

    LimitedMemory(Evaluator exact, int memory) {
        this.exact = exact;
        n = exact.jacobianPattern().columns();
        pattern = layout(n, 2 * memory);
        // Without a memory, the latest pair still sets gamma.
        int kept = Math.max(1, memory);
        steps = new double[kept][n];
        changes = new double[kept][n];
        added = new double[kept][n];
        removed = new double[kept][n];
        lastX = new double[n];
        product = new double[n];
        gradients = new double[2][n];
        jacobians = new double[2][exact.jacobianPattern().size()];
    }

    private static HessianPattern layout(int n, int links) {
        int[] start = new int[n + 2 * links + 1];
        int[] index = new int[Math.addExact(n + links, Math.multiplyExact(links, n + 1))];
        int size = 0;
        for (int i = 0; i < n + 2 * links; i++) {
            for (int j = 0; i >= n + links && j < n; j++) {
                index[size++] = j;
            }
            index[size++] = i < n + links ? i : i - links;
            start[i + 1] = size;
        }
        return new HessianPattern(new Pattern(n + 2 * links, start, index), links);
    }

    @Override
    public boolean isHessianExact() {
        return false;
    }

    @Override
    public void forgetHistory() {
        started = false;
        pairs = 0;
        gamma = 1;
    }

    @Override
    public Pattern jacobianPattern() {
        return exact.jacobianPattern();
    }

    @Override
    public HessianPattern hessianPattern() {
        return pattern;
    }

    @Override
    public double values(double[] x, double[] c) {
        return exact.values(x, c);
    }

    @Override
    public void derivatives(double[] x, double[] gradient, double[] jacobian) {
        exact.derivatives(x, gradient, jacobian);
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
        Vectors.combine(x, -1, lastX, product);
        if (!started || Vectors.normInf(product) > LEAST_STEP * Vectors.normInf(lastX)) {
            rotate(gradients);
            rotate(jacobians);
            exact.derivatives(x, gradients[1], jacobians[1]);
            if (started) {
                addPair(x, objectiveWeight, y);
            }
            Vectors.copy(x, lastX);
            started = true;
        }
        write(entries);
    }

    private void addPair(double[] x, double objectiveWeight, double[] y) {
        if (pairs == steps.length) {
            rotate(steps);
            rotate(changes);
            pairs--;
        }
        double[] step = steps[pairs];
        double[] change = changes[pairs];
        Vectors.combine(x, -1, lastX, step);
        Vectors.combine(gradients[1], -1, gradients[0], change);
        Vectors.scale(change, objectiveWeight);
        Vectors.combine(jacobians[1], -1, jacobians[0], jacobians[0]);
        jacobianPattern().addTransposeTimes(jacobians[0], y, change);
        // A fixed variable takes no step, and may have no derivative.
        Arrays.setAll(change, j -> step[j] == 0 && !Double.isFinite(change[j]) ? 0 : change[j]);
        unroll();
        if (Vectors.allFinite(change)) {
            damp(step, change);
            gamma = Vectors.clamp(Vectors.dot(step, change) / Vectors.dot(step, step), LEAST_GAMMA, LARGEST_GAMMA);
            pairs++;
            unroll();
        }
    }

    private void damp(double[] step, double[] change) {
        multiply(pairs, step, product);
        double predicted = Vectors.dot(step, product);
        double found = Vectors.dot(step, change);
        if (found < LEAST_CURVATURE * predicted) {
            double share = (1 - LEAST_CURVATURE) * predicted / (predicted - found);
            Vectors.scale(change, share);
            Vectors.combine(change, 1 - share, product, change);
        }
    }

    private void unroll() {
        for (int k = 0; k < pairs; k++) {
            multiply(k, steps[k], removed[k]);
            Vectors.copy(changes[k], added[k]);
            double predicted = Vectors.dot(steps[k], removed[k]);
            double found = Vectors.dot(steps[k], added[k]);
            boolean usable = predicted > 0 && found > 0;
            Vectors.scale(removed[k], usable ? 1 / Math.sqrt(predicted) : 0);
            Vectors.scale(added[k], usable ? 1 / Math.sqrt(found) : 0);
        }
    }

    /** Multiplies v by the matrix of the oldest {@code count} pairs. */
    private void multiply(int count, double[] v, double[] result) {
        Vectors.copy(v, result);
        Vectors.scale(result, gamma);
        for (int k = 0; k < count; k++) {
            Vectors.combine(result, Vectors.dot(added[k], v), added[k], result);
            Vectors.combine(result, -Vectors.dot(removed[k], v), removed[k], result);
        }
    }

    private void write(double[] entries) {
        int links = pattern.links();
        Arrays.fill(entries, 0, n, gamma);
        for (int l = 0; l < links; l++) {
            boolean adds = l % 2 == 0;
            int first = pattern.lower().start()[n + links + l];
            entries[n + l] = adds ? 1 : -1;
            if (l / 2 < pairs) {
                System.arraycopy((adds ? added : removed)[l / 2], 0, entries, first, n);
            } else {
                Arrays.fill(entries, first, first + n, 0);
            }
            entries[first + n] = -1;
        }
    }

    /** Moves the first vector to the end. */
    private static void rotate(double[][] vectors) {
        double[] first = vectors[0];
        System.arraycopy(vectors, 1, vectors, 0, vectors.length - 1);
        vectors[vectors.length - 1] = first;
    }
}
