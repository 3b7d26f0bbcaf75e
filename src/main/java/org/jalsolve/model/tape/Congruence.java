package org.jalsolve.model.tape;

import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.numerics.support.Pattern;

/**
 * Turns the second derivatives W in z = (x, links) into the bordered Hessian of {@link
 * HessianPattern}: Q'WQ with Q = dz/du, row by row as in Gustavson's product, and then the gradients
 * of the wide links.
 */
final class Congruence {
    private final ChainRule chain;
    private final Pattern lower;
    private final Pattern upper;
    private final int[] upperOrigin;
    private final Pattern q;
    private final Pattern qTransposed;
    private final int[] qOrigin;
    final HessianPattern result;
    private final Collector touched;
    /** A row of Q'W, and a row of the result; both are all zero between calls. */
    private final double[] half;

    private final double[] row;

    /** The pattern is the lower triangle of W. */
    Congruence(Pattern lower, ChainRule chain) {
        this.chain = chain;
        this.lower = lower;
        upperOrigin = new int[lower.size()];
        upper = lower.transposed(upperOrigin);
        q = chain.expansion;
        qOrigin = new int[q.size()];
        qTransposed = q.transposed(qOrigin);
        touched = new Collector(q.rows());
        half = new double[q.rows()];
        row = new double[q.columns()];
        result = layout();
    }

    private HessianPattern layout() {
        PatternBuilder rows = new PatternBuilder();
        Collector found = new Collector(row.length);
        double[] w = new double[lower.size()];
        for (int i = 0; i < row.length; i++) {
            multiplyLeft(i, w);
            for (int k = 0; k < touched.size(); k++) {
                int b = touched.get(k);
                for (int p = q.start()[b]; p < q.start()[b + 1] && q.index()[p] <= i; p++) {
                    found.add(q.index()[p]);
                }
            }
            rows.add(found.sorted(), 0, found.size());
            found.clear();
        }
        Pattern border = chain.border;
        for (int l = 0; l < border.rows(); l++) {
            for (int p = border.start()[l]; p < border.start()[l + 1]; p++) {
                found.add(border.index()[p]);
            }
            found.add(row.length - border.rows() + l);
            rows.add(found.sorted(), 0, found.size());
            found.clear();
        }
        return new HessianPattern(rows.toPattern(rows.count()), border.rows());
    }

    /** Writes the result for the given W and the chain rule's current derivatives. */
    void apply(double[] w, double[] entries) {
        for (int i = 0; i < row.length; i++) {
            multiplyLeft(i, w);
            for (int k = 0; k < touched.size(); k++) {
                multiplyRight(i, touched.get(k));
            }
            PatternBuilder.drain(row, result.lower(), i, entries);
        }
        int[] start = chain.border.start();
        for (int l = 0; l < result.links(); l++) {
            int first = result.lower().start()[row.length + l];
            boolean mayBeUndefined = chain.isConditional(l);
            for (int p = start[l]; p < start[l + 1]; p++) {
                double slope = chain.borderValues[p];
                entries[first + p - start[l]] = mayBeUndefined && !Double.isFinite(slope) ? 0 : slope;
            }
            entries[first + start[l + 1] - start[l]] = -1;
        }
    }

    /** Sets {@code half} to row i of Q'W, and {@code touched} to its pattern. */
    private void multiplyLeft(int i, double[] w) {
        touched.clear();
        for (int s = qTransposed.start()[i]; s < qTransposed.start()[i + 1]; s++) {
            int a = qTransposed.index()[s];
            double factor = chain.expansionValues[qOrigin[s]];
            for (int p = lower.start()[a]; p < lower.start()[a + 1]; p++) {
                addToHalf(lower.index()[p], factor, w[p]);
            }
            for (int p = upper.start()[a]; p < upper.start()[a + 1]; p++) {
                if (upper.index()[p] != a) {
                    addToHalf(upper.index()[p], factor, w[upperOrigin[p]]);
                }
            }
        }
    }

    /** Zeros are skipped here and below, because a link in a branch that is not chosen may be undefined. */
    private void addToHalf(int b, double factor, double entry) {
        touched.add(b);
        if (entry != 0) {
            half[b] += factor * entry;
        }
    }

    private void multiplyRight(int i, int b) {
        double factor = half[b];
        half[b] = 0;
        int[] index = q.index();
        double[] values = chain.expansionValues;
        for (int p = q.start()[b], end = q.start()[b + 1]; factor != 0 && p < end && index[p] <= i; p++) {
            row[index[p]] += factor * values[p];
        }
    }
}
