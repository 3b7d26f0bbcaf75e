package org.jalsolve.model.tape;

import java.util.Arrays;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/**
 * Turns the functions' derivatives in z = (x, links) into derivatives in x.
 *
 * <p>A <i>narrow</i> link depends on few things, and its gradient is carried forwards. A <i>wide</i>
 * one would make that, and the Hessian, quadratic in cost; so it stays an unknown of its own, in
 * u = (x, wide links), and each row that needs it sweeps backwards through it.
 */
final class ChainRule {
    /** Up to this many entries, the outer product of a link's gradient costs less than a border. */
    private static final int WIDEST_NARROW = 128;

    private final Decomposition decomposition;
    private final int n;
    private final boolean[] wide;
    /** dz/du, one row for each entry of z. */
    final Pattern expansion;

    final double[] expansionValues;
    /** The gradient of each wide link in x and the earlier wide links. */
    final Pattern border;

    final double[] borderValues;
    /** For each wide link, its entry of z. */
    private final IntList wideInputs = new IntList();
    /** The variables of each row and of the objective. */
    final Pattern totals;
    /** The wide links that each row and the objective reach, in rising order. */
    private final Pattern reached;
    /** Indexed by u, and all zero between calls. */
    private final double[] work;

    ChainRule(Decomposition decomposition, int n) {
        this.decomposition = decomposition;
        this.n = n;
        wide = new boolean[decomposition.links()];
        PatternBuilder narrowRows = new PatternBuilder();
        PatternBuilder wideRows = new PatternBuilder();
        Collector found = new Collector(n + decomposition.links());
        for (int j = 0; j < n; j++) {
            narrowRows.addSingle(j);
        }
        for (int l = 0; l < decomposition.links(); l++) {
            int[] entries = collect(l, narrowRows, found).sorted();
            wide[l] = entries.length > WIDEST_NARROW;
            if (wide[l]) {
                wideInputs.add(n + l);
                narrowRows.addSingle(n + wideRows.count());
            }
            (wide[l] ? wideRows : narrowRows).add(entries, 0, entries.length);
        }
        work = new double[n + wideRows.count()];
        expansion = narrowRows.toPattern(work.length);
        expansionValues = Vectors.filled(expansion.size(), 1.0);
        border = wideRows.toPattern(work.length);
        borderValues = new double[border.size()];
        PatternBuilder totalRows = new PatternBuilder();
        PatternBuilder reachedRows = new PatternBuilder();
        for (int f = decomposition.links(); f < decomposition.reads().rows(); f++) {
            int[] entries = throughWideLinks(collect(f, narrowRows, found), wideRows);
            int variables = entries.length;
            while (variables > 0 && entries[variables - 1] >= n) {
                variables--;
            }
            totalRows.add(entries, 0, variables);
            reachedRows.add(entries, variables, entries.length);
        }
        totals = totalRows.toPattern(n);
        reached = reachedRows.toPattern(work.length);
    }

    private Collector collect(int f, PatternBuilder narrowRows, Collector found) {
        found.clear();
        for (int p = decomposition.reads().start()[f]; p < decomposition.reads().start()[f + 1]; p++) {
            narrowRows.addRowTo(decomposition.reads().index()[p], found);
        }
        return found;
    }

    private int[] throughWideLinks(Collector found, PatternBuilder wideRows) {
        for (int k = 0; k < found.size(); k++) {
            if (found.get(k) >= n) {
                wideRows.addRowTo(found.get(k) - n, found);
            }
        }
        return found.sorted();
    }

    boolean isConditional(int wideLink) {
        return decomposition.conditional()[wideInputs.get(wideLink)];
    }

    /** Computes the expansion and the border from the functions' own derivatives. */
    void differentiateLinks(double[] slopes) {
        int wideLinks = 0;
        for (int l = 0; l < wide.length; l++) {
            expand(l, slopes);
            if (wide[l]) {
                PatternBuilder.drain(work, border, wideLinks++, borderValues);
            } else {
                PatternBuilder.drain(work, expansion, n + l, expansionValues);
            }
        }
    }

    /** After {@link #differentiateLinks}, writes the derivatives in x, laid out as {@link #totals}. */
    void differentiateRows(double[] slopes, double[] result) {
        for (int i = 0; i < totals.rows(); i++) {
            expand(decomposition.links() + i, slopes);
            for (int p = reached.start()[i + 1] - 1; p >= reached.start()[i]; p--) {
                int t = reached.index()[p];
                if (work[t] != 0 || !isConditional(t - n)) {
                    border.addRow(t - n, borderValues, work[t], work);
                }
                work[t] = 0;
            }
            PatternBuilder.drain(work, totals, i, result);
        }
    }

    /** Given the weights of the rows and the objective, sets each link's weight to its adjoint. */
    void weighLinks(double[] slopes, double[] weights) {
        Pattern reads = decomposition.reads();
        Arrays.fill(weights, 0, decomposition.links(), 0);
        for (int f = reads.rows() - 1; f >= 0; f--) {
            for (int p = reads.start()[f]; weights[f] != 0 && p < reads.start()[f + 1]; p++) {
                if (reads.index()[p] >= n) {
                    weights[reads.index()[p] - n] += weights[f] * slopes[p];
                }
            }
        }
    }

    /**
     * A zero slope hides a link in a branch that is not chosen. Elsewhere zero times an infinite slope is NaN,
     * since 0 would make a false stationary point of sqrt(x)² at 0.
     */
    private void expand(int f, double[] slopes) {
        Pattern reads = decomposition.reads();
        for (int p = reads.start()[f]; p < reads.start()[f + 1]; p++) {
            if (slopes[p] != 0 || !decomposition.conditional()[reads.index()[p]]) {
                expansion.addRow(reads.index()[p], expansionValues, slopes[p], work);
            }
        }
    }
}
