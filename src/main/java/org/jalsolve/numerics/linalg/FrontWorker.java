package org.jalsolve.numerics.linalg;

import static org.jalsolve.numerics.linalg.Ints.NONE;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** One thread's share of a multifrontal factorisation: it assembles fronts, and stacks what they leave for their parents. */
final class FrontWorker {
    /** Where each panel's Schur complement awaits its parent. All workers share this. */
    static final class Complements {
        private final FrontWorker[] holder;
        private final int[] order;
        private final int[] delayed;
        private final int[] firstNode;
        private final int[] firstEntry;

        /** The children of each panel, from the last to the first, as they lie on a stack. */
        private final int[] lastChild;

        private final int[] previousSibling;

        Complements(Supernodes panels) {
            holder = new FrontWorker[panels.count];
            order = new int[panels.count];
            delayed = new int[panels.count];
            firstNode = new int[panels.count];
            firstEntry = new int[panels.count];
            lastChild = Ints.none(panels.count);
            previousSibling = new int[panels.count];
            for (int s = 0; s < panels.count; s++) {
                if (panels.parent[s] != NONE) {
                    previousSibling[s] = lastChild[panels.parent[s]];
                    lastChild[panels.parent[s]] = s;
                }
            }
        }
    }

    /**
     * A front is dense, so more delayed nodes than this turn a sparse matrix into gigabytes, and minutes of work for each
     * factorisation. One that is higher by itself may take as many as it has rows.
     */
    private static final int MOST_DELAYED = 8000;

    final Front front;

    private final LowerTriangle matrix;
    private final Supernodes panels;
    private final Complements waiting;

    /** The place of each node in the current front, and that of each row of the complement that is being added. */
    private final int[] local;

    private int[] places = new int[0];

    /** The stack. A complement has its nodes, and by columns what was summed into the diagonal and its lower triangle. */
    private int[] nodes = new int[0];

    private double[] entries = new double[0];
    private int nodeCount;
    private int entryCount;

    FrontWorker(
            LowerTriangle matrix, Supernodes panels, Pivots pivots, Complements waiting, BooleanSupplier cancelled) {
        this.matrix = matrix;
        this.panels = panels;
        this.waiting = waiting;
        front = new Front(pivots, cancelled);
        local = new int[pivots.diagonal.length];
    }

    void clear() {
        nodeCount = 0;
        entryCount = 0;
    }

    /**
     * The front of panel s lists the nodes that its children delayed, and then the panel's own rows.
     *
     * @return false if too many are delayed
     */
    boolean assemble(int s) {
        int delayed = 0;
        for (int child = waiting.lastChild[s]; child != NONE; child = waiting.previousSibling[child]) {
            delayed += waiting.delayed[child];
        }
        if (delayed > Math.max(MOST_DELAYED, panels.height(s))) {
            return false;
        }
        front.clear(delayed + panels.height(s), delayed + panels.width(s));
        for (int r = delayed, shift = panels.rowStart[s] - delayed; r < front.size; r++) {
            place(panels.rows[shift + r], r);
        }
        for (int j = panels.first[s]; j < panels.first[s + 1]; j++) {
            for (int p = matrix.start[j], column = local[j] * front.size; p < matrix.start[j + 1]; p++) {
                front.entries[column + local[matrix.rows[p]]] = matrix.values[p];
            }
        }
        for (int child = waiting.lastChild[s]; child != NONE; child = waiting.previousSibling[child]) {
            delayed -= waiting.delayed[child];
            addComplement(child, delayed);
        }
        return true;
    }

    private void place(int node, int row) {
        front.nodes[row] = node;
        local[node] = row;
    }

    /** A child's nodes keep their order in its parent, so its lower triangle lands in the lower triangle. */
    private void addComplement(int child, int firstDelayed) {
        FrontWorker holder = waiting.holder[child];
        int order = waiting.order[child];
        places = places.length < order ? new int[front.nodes.length] : places;
        for (int r = 0, delayed = waiting.delayed[child]; r < order; r++) {
            int node = holder.nodes[waiting.firstNode[child] + r];
            if (r < delayed) {
                place(node, firstDelayed + r);
            }
            places[r] = local[node];
        }
        int end = add(holder.entries, waiting.firstEntry[child], order);
        if (holder == this && end == entryCount) {
            nodeCount = waiting.firstNode[child];
            entryCount = waiting.firstEntry[child];
        }
    }

    private int add(double[] source, int first, int order) {
        double[] target = front.entries;
        int[] places = this.places;
        int p = first;
        for (int c = 0; c < order; c++) {
            front.summed[places[c]] += source[p++];
            for (int r = c, column = places[c] * front.size; r < order; r++) {
                target[column + places[r]] += source[p++];
            }
        }
        return p;
    }

    /** Stacks the Schur complement of the front of panel s. */
    void push(int s) {
        int size = front.size;
        int order = size - front.eliminated;
        waiting.holder[s] = this;
        waiting.order[s] = order;
        waiting.delayed[s] = order - (panels.height(s) - panels.width(s));
        waiting.firstNode[s] = nodeCount;
        waiting.firstEntry[s] = entryCount;
        reserve(order);
        int p = entryCount;
        for (int c = front.eliminated; c < size; c++) {
            nodes[nodeCount++] = front.nodes[c];
            entries[p++] = front.summed[c];
            System.arraycopy(front.entries, c * size + c, entries, p, size - c);
            p += size - c;
        }
        entryCount = p;
    }

    private void reserve(int order) {
        long needed = entryCount + (long) order * (order + 3) / 2;
        if (entries.length < needed) {
            entries = Arrays.copyOf(entries, FinishedFronts.grown(needed));
        }
        if (nodes.length - nodeCount < order) {
            nodes = Arrays.copyOf(nodes, FinishedFronts.grown((long) nodeCount + order));
        }
    }
}
