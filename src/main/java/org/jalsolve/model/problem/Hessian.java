package org.jalsolve.model.problem;

import java.util.Arrays;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/** The values of a Hessian, with the products that read through its links. Not thread-safe. */
public final class Hessian {
    private final Pattern lower;
    private final int n;
    private final int links;
    private final double[] values;
    private final double[] lifted;
    private final double[] image;

    public Hessian(HessianPattern pattern) {
        lower = pattern.lower();
        n = pattern.variables();
        links = pattern.links();
        values = new double[lower.size()];
        lifted = new double[n + links];
        image = new double[n + links];
    }

    /** The entries, laid out as the pattern says; the evaluator writes them here. */
    public double[] values() {
        return values;
    }

    /** Sets the first n entries of {@code product} to H v. */
    public void times(double[] v, double[] product) {
        multiply(v, product, false);
    }

    /** Sets the first n entries of {@code product} to |H| |v|, or with links to a bound on it. */
    public void absoluteTimes(double[] v, double[] product) {
        multiply(v, product, true);
    }

    private void multiply(double[] v, double[] product, boolean absolute) {
        int[] start = lower.start();
        int[] index = lower.index();
        for (int j = 0; j < n; j++) {
            lifted[j] = absolute ? Math.abs(v[j]) : v[j];
        }
        for (int t = n; t < n + links; t++) {
            double sum = 0;
            for (int p = start[t + links]; p < start[t + links + 1]; p++) {
                sum += index[p] == t ? 0 : entry(p, absolute) * lifted[index[p]];
            }
            lifted[t] = sum;
        }
        Arrays.fill(image, 0);
        for (int i = 0; i < n + links; i++) {
            addSymmetricRow(i, absolute);
        }
        for (int t = n + links - 1; t >= n; t--) {
            double adjoint = image[t];
            for (int p = start[t + links]; p < start[t + links + 1]; p++) {
                image[index[p]] += entry(p, absolute) * adjoint;
            }
        }
        System.arraycopy(image, 0, product, 0, n);
    }

    private void addSymmetricRow(int i, boolean absolute) {
        int[] index = lower.index();
        double sum = 0;
        for (int p = lower.start()[i], end = lower.start()[i + 1]; p < end; p++) {
            int j = index[p];
            double entry = entry(p, absolute);
            sum += entry * lifted[j];
            if (j != i) {
                image[j] += entry * lifted[i];
            }
        }
        image[i] += sum;
    }

    private double entry(int p, boolean absolute) {
        return absolute ? Math.abs(values[p]) : values[p];
    }

    /**
     * Sets {@code sizes[j]} to the largest |H_jk|. What a link adds is estimated from its own
     * largest second derivative and its gradient.
     */
    public void rowSizes(double[] sizes) {
        largestEntries(sizes, false);
    }

    /** Sets {@code sizes[j]} to |H_jj|, with the same estimate for the links. */
    public void diagonalSizes(double[] sizes) {
        largestEntries(sizes, true);
    }

    private void largestEntries(double[] sizes, boolean onDiagonal) {
        int[] start = lower.start();
        int[] index = lower.index();
        Arrays.fill(image, 0);
        for (int i = 0; i < n + links; i++) {
            for (int p = start[i]; p < start[i + 1]; p++) {
                double size = onDiagonal && index[p] != i ? 0 : Math.abs(values[p]);
                image[i] = Vectors.larger(image[i], size);
                image[index[p]] = Vectors.larger(image[index[p]], size);
            }
        }
        for (int t = n + links - 1; t >= n; t--) {
            double curvature = image[t];
            for (int p = start[t + links]; p < start[t + links + 1]; p++) {
                image[index[p]] = Vectors.larger(image[index[p]], curvature * values[p] * values[p]);
            }
        }
        System.arraycopy(image, 0, sizes, 0, n);
    }
}
