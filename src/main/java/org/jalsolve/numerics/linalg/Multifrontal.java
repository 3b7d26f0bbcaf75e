package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The stable factorisation: multifrontal, on the same tree as the static one, with threshold pivoting. A node that has
 * no stable pivot in its own panel is delayed to the parent's, so the factors grow as the values demand.
 */
final class Multifrontal implements Inverse {
    private final LowerTriangle matrix;
    private final Supernodes panels;
    private final BooleanSupplier cancelled;
    private final Pivots pivots;
    private final Front front;

    /** The place of each node in the current front. */
    private final int[] local;

    /** The nodes of every front, of which the first so many were eliminated there, and their columns of L. */
    private final int[] nodeStart;

    private final int[] eliminated;
    private int[] nodes = new int[0];
    private double[] l = new double[0];
    private int entries;

    /** The fronts whose Schur complements await their parents, and those packed triangles. */
    private final int[] waiting;

    private int waitingCount;
    private double[] stack = new double[0];
    private int stackSize;

    Multifrontal(LowerTriangle matrix, Supernodes panels, boolean[] expectsPositive, BooleanSupplier cancelled) {
        this.matrix = matrix;
        this.panels = panels;
        this.cancelled = cancelled;
        pivots = new Pivots(expectsPositive);
        front = new Front(pivots);
        local = new int[expectsPositive.length];
        nodeStart = new int[panels.count + 1];
        eliminated = new int[panels.count];
        waiting = new int[panels.count];
    }

    /** Factorises the matrix's current values. It stops, and returns false, at too many negative pivots. */
    boolean run(int mostNegatives) {
        pivots.clear();
        entries = 0;
        waitingCount = 0;
        stackSize = 0;
        for (int s = 0; s < panels.count; s++) {
            if (s % 1024 == 0 || front.size > 100) {
                Resources.throwIf(cancelled);
            }
            assemble(s);
            front.factorise();
            store(s);
            boolean stranded = panels.parent[s] == Ints.NONE && front.eliminated < front.size;
            if (stranded || !pivots.haveAtMostNegatives(mostNegatives)) {
                return false;
            }
        }
        return true;
    }

    boolean hasAtMostNegatives(int most) {
        return pivots.haveAtMostNegatives(most);
    }

    /** The front lists the nodes that its children delayed, and then the panel's own rows. */
    private void assemble(int s) {
        int firstChild = waitingCount;
        int delayed = 0;
        while (firstChild > 0 && panels.parent[waiting[firstChild - 1]] == s) {
            delayed += delayedBy(waiting[--firstChild]);
        }
        front.clear(delayed + panels.height(s), delayed + panels.width(s));
        for (int k = firstChild, next = 0; k < waitingCount; next += delayedBy(waiting[k++])) {
            System.arraycopy(nodes, firstLeft(waiting[k]), front.nodes, next, delayedBy(waiting[k]));
        }
        System.arraycopy(panels.rows, panels.rowStart[s], front.nodes, delayed, panels.height(s));
        for (int r = 0; r < front.size; r++) {
            local[front.nodes[r]] = r;
        }
        for (int j = panels.first[s]; j < panels.first[s + 1]; j++) {
            double[] column = front.columns[local[j]];
            for (int p = matrix.start[j]; p < matrix.start[j + 1]; p++) {
                column[local[matrix.rows[p]]] = matrix.values[p];
            }
        }
        while (waitingCount > firstChild) {
            addComplement(waiting[--waitingCount]);
        }
    }

    private int firstLeft(int s) {
        return nodeStart[s] + eliminated[s];
    }

    private int delayedBy(int s) {
        return nodeStart[s + 1] - firstLeft(s) - (panels.height(s) - panels.width(s));
    }

    /** A child's nodes keep their order in its parent, so its lower triangle lands in the lower triangle. */
    private void addComplement(int child) {
        int from = firstLeft(child);
        int to = nodeStart[child + 1];
        stackSize -= triangle(to - from);
        int p = stackSize;
        for (int c = from; c < to; c++) {
            double[] column = front.columns[local[nodes[c]]];
            for (int r = c; r < to; r++) {
                column[local[nodes[r]]] += stack[p++];
            }
        }
    }

    private void store(int s) {
        int size = front.size;
        eliminated[s] = front.eliminated;
        nodeStart[s + 1] = nodeStart[s] + size;
        if (nodes.length < nodeStart[s + 1]) {
            nodes = Arrays.copyOf(nodes, grown(Math.max(nodeStart[s + 1], panels.rows.length)));
        }
        System.arraycopy(front.nodes, 0, nodes, nodeStart[s], size);
        long needed = entries + (long) size * front.eliminated;
        l = l.length < needed ? Arrays.copyOf(l, grown(Math.max(needed, panels.offset[panels.count]))) : l;
        for (int c = 0; c < front.eliminated; c++) {
            System.arraycopy(front.columns[c], c + 1, l, entries, size - c - 1);
            entries += size - c - 1;
        }
        needed = (long) stackSize + triangle(size - front.eliminated);
        stack = stack.length < needed ? Arrays.copyOf(stack, grown(needed)) : stack;
        for (int c = front.eliminated; c < size; c++) {
            System.arraycopy(front.columns[c], c, stack, stackSize, size - c);
            stackSize += size - c;
        }
        waiting[waitingCount++] = s;
    }

    private static int triangle(int order) {
        return Math.toIntExact((long) order * (order + 1) / 2);
    }

    private static int grown(long needed) {
        if (needed + needed / 4 > Integer.MAX_VALUE) {
            throw new OutOfMemoryError("the factors of the Newton matrix would have over 2^31 entries");
        }
        return (int) (needed + needed / 4);
    }

    @Override
    public void solve(double[] x) {
        int p = 0;
        double[] w = new double[front.nodes.length];
        for (int s = 0; s < panels.count; s++) {
            int size = gather(s, x, w);
            for (int c = 0; c < eliminated[s]; c++) {
                double value = w[c];
                for (int r = c + 1, shift = p - c - 1; r < size; r++) {
                    w[r] -= l[shift + r] * value;
                }
                p += size - c - 1;
            }
            scatter(s, size, w, x);
            pivots.divide(nodes, nodeStart[s], firstLeft(s), x);
        }
        for (int s = panels.count - 1; s >= 0; s--) {
            int size = gather(s, x, w);
            for (int c = eliminated[s] - 1; c >= 0; c--) {
                p -= size - c - 1;
                w[c] -= dot(p - c - 1, w, c + 1, size);
            }
            scatter(s, eliminated[s], w, x);
        }
    }

    /** Two sums, since one would wait for each addition. */
    private double dot(int shift, double[] w, int from, int to) {
        double even = 0;
        double odd = 0;
        int r = from;
        for (; r + 1 < to; r += 2) {
            even += l[shift + r] * w[r];
            odd += l[shift + r + 1] * w[r + 1];
        }
        return even + odd + (r < to ? l[shift + r] * w[r] : 0);
    }

    /** Copies the entries of a front's nodes, unless it eliminated none, and returns their number. */
    private int gather(int s, double[] x, double[] w) {
        int size = eliminated[s] == 0 ? 0 : nodeStart[s + 1] - nodeStart[s];
        for (int r = 0; r < size; r++) {
            w[r] = x[nodes[nodeStart[s] + r]];
        }
        return size;
    }

    private void scatter(int s, int count, double[] w, double[] x) {
        for (int r = 0; r < count; r++) {
            x[nodes[nodeStart[s] + r]] = w[r];
        }
    }
}
