package org.jalsolve.numerics.linalg;

import static org.jalsolve.numerics.linalg.Ints.NONE;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Approximate minimum degree ordering: Amestoy, Davis and Duff, SIAM J. Matrix Anal. Appl. 17 (1996).
 *
 * <p>The elimination is followed on a quotient graph. An eliminated node becomes an <i>element</i>,
 * which stands for the clique of its members. Nodes with the same neighbours merge into one of a
 * greater <i>weight</i>, and are eliminated together.
 */
final class MinimumDegree {
    private static final int[] ABSORBED = {};
    private static final int PIVOTS_BETWEEN_CHECKS = 256;

    private final int size;
    private final int[] start;
    /** For each node, its elements and then its neighbours; elimination never lengthens such a list. */
    private final int[] lists;

    private final int[] elementCount;
    private final int[] length;
    /** 0 once a node is merged or eliminated; negated while it is a member of the newest element. */
    private final int[] weight;
    /** For a node, a bound on the weight of its neighbours; for an element, the weight of its members. */
    private final int[] degree;

    private final int[][] members;
    /** For an element that touches the newest one: the weight of its members outside it. */
    private final int[] outside;

    private final int[] measuredAt;
    private final int[] nextMerged;
    private final int[] lastMerged;
    private final DegreeLists queue;
    private final int[] clique;
    private final int[] hash;
    private final int[] firstOfHash;
    private final int[] nextOfHash;
    private final boolean[] listed;
    private final int[] order;
    private int cliqueSize;
    private int ordered;

    private MinimumDegree(Adjacency graph) {
        size = graph.size();
        start = graph.start();
        lists = graph.neighbours().clone();
        elementCount = new int[size];
        length = new int[size];
        weight = new int[size];
        degree = new int[size];
        members = new int[size][];
        outside = new int[size];
        measuredAt = Ints.none(size);
        nextMerged = Ints.none(size);
        lastMerged = Ints.identity(size);
        queue = new DegreeLists(size);
        clique = new int[size];
        hash = new int[size];
        firstOfHash = Ints.none(size);
        nextOfHash = new int[size];
        listed = new boolean[size];
        order = new int[size];
        for (int v = 0; v < size; v++) {
            weight[v] = 1;
            length[v] = graph.degree(v);
            degree[v] = length[v];
            queue.add(v, degree[v]);
        }
    }

    static int[] order(Adjacency graph, BooleanSupplier cancelled) {
        MinimumDegree state = new MinimumDegree(graph);
        for (int pivots = 1; state.ordered < state.size; pivots++) {
            if (pivots % PIVOTS_BETWEEN_CHECKS == 0) {
                Resources.throwIf(cancelled);
            }
            state.eliminate(state.queue.removeLeast());
        }
        return state.order;
    }

    private void eliminate(int pivot) {
        emit(pivot);
        gatherClique(pivot);
        for (int k = 0; k < cliqueSize; k++) {
            measureElements(clique[k], pivot);
        }
        for (int k = 0; k < cliqueSize; k++) {
            prune(clique[k], pivot);
        }
        for (int k = 0; k < cliqueSize; k++) {
            mergeTwins(clique[k]);
        }
        closeElement(pivot);
    }

    private void emit(int v) {
        weight[v] = 0;
        for (int node = v; node != NONE; node = nextMerged[node]) {
            order[ordered++] = node;
        }
    }

    /** The pivot's neighbours, direct and through its elements, which the new element absorbs. */
    private void gatherClique(int pivot) {
        cliqueSize = 0;
        int firstNeighbour = start[pivot] + elementCount[pivot];
        for (int p = start[pivot]; p < firstNeighbour; p++) {
            for (int v : members[lists[p]]) {
                join(v);
            }
            members[lists[p]] = ABSORBED;
        }
        for (int p = firstNeighbour; p < start[pivot] + length[pivot]; p++) {
            join(lists[p]);
        }
    }

    private void join(int v) {
        if (weight[v] > 0) {
            weight[v] = -weight[v];
            clique[cliqueSize++] = v;
            queue.remove(v, degree[v]);
        }
    }

    private void measureElements(int v, int pivot) {
        for (int p = start[v], end = p + elementCount[v]; p < end; p++) {
            int element = lists[p];
            if (measuredAt[element] != pivot) {
                measuredAt[element] = pivot;
                outside[element] = degree[element];
            }
            outside[element] += weight[v];
        }
    }

    /** Drops from a member's list what the new element covers, and bounds its degree outside that element. */
    private void prune(int v, int pivot) {
        int first = start[v];
        int kept = first;
        long external = 0;
        int sum = 0;
        for (int p = first, end = first + elementCount[v]; p < end; p++) {
            int element = lists[p];
            if (outside[element] == 0) {
                members[element] = ABSORBED;
            } else if (members[element].length > 0) {
                external += outside[element];
                sum += element;
                lists[kept++] = element;
            }
        }
        int elementsEnd = kept;
        for (int p = first + elementCount[v], end = first + length[v]; p < end; p++) {
            int other = lists[p];
            if (weight[other] > 0) {
                external += weight[other];
                sum += other;
                lists[kept++] = other;
            }
        }
        if (kept == first) {
            emit(v); // it has no neighbour outside the clique, so eliminating it adds no fill
            return;
        }
        // The newest element goes first; a slot is free, since v lost the pivot or one of its elements.
        lists[kept] = lists[elementsEnd];
        lists[elementsEnd] = lists[first];
        lists[first] = pivot;
        elementCount[v] = elementsEnd - first + 1;
        length[v] = kept - first + 1;
        degree[v] = (int) Math.min(degree[v], external);
        hash[v] = (sum & Integer.MAX_VALUE) % size;
        nextOfHash[v] = firstOfHash[hash[v]];
        firstOfHash[hash[v]] = v;
    }

    /** Merges the members that have the same hash as this one and equal lists. */
    private void mergeTwins(int member) {
        if (weight[member] == 0) {
            return;
        }
        for (int v = firstOfHash[hash[member]]; v != NONE && nextOfHash[v] != NONE; v = nextOfHash[v]) {
            if (weight[v] != 0) {
                absorbTwins(v);
            }
        }
        firstOfHash[hash[member]] = NONE;
    }

    private void absorbTwins(int v) {
        setListed(v, true);
        for (int other = nextOfHash[v]; other != NONE; other = nextOfHash[other]) {
            if (weight[other] != 0 && length[other] == length[v] && isAllListed(other)) {
                weight[v] += weight[other];
                weight[other] = 0;
                nextMerged[lastMerged[v]] = other;
                lastMerged[v] = lastMerged[other];
            }
        }
        setListed(v, false);
    }

    private void setListed(int v, boolean mark) {
        for (int p = start[v], end = p + length[v]; p < end; p++) {
            listed[lists[p]] = mark;
        }
    }

    private boolean isAllListed(int v) {
        for (int p = start[v], end = p + length[v]; p < end; p++) {
            if (!listed[lists[p]]) {
                return false;
            }
        }
        return true;
    }

    private void closeElement(int pivot) {
        int count = 0;
        int total = 0;
        for (int k = 0; k < cliqueSize; k++) {
            int v = clique[k];
            if (weight[v] != 0) {
                weight[v] = -weight[v];
                total += weight[v];
                clique[count++] = v;
            }
        }
        members[pivot] = Arrays.copyOf(clique, count);
        degree[pivot] = total;
        for (int v : members[pivot]) {
            degree[v] = Math.min(degree[v] + total, size - ordered) - weight[v];
            queue.add(v, degree[v]);
        }
    }

    /** The nodes in one doubly linked list for each degree. */
    private static final class DegreeLists {
        private final int[] head;
        private final int[] next;
        private final int[] previous;
        private int least;

        DegreeLists(int size) {
            head = Ints.none(size + 1);
            next = new int[size];
            previous = new int[size];
        }

        void add(int v, int degree) {
            next[v] = head[degree];
            previous[v] = NONE;
            if (next[v] != NONE) {
                previous[next[v]] = v;
            }
            head[degree] = v;
            least = Math.min(least, degree);
        }

        void remove(int v, int degree) {
            if (next[v] != NONE) {
                previous[next[v]] = previous[v];
            }
            if (previous[v] == NONE) {
                head[degree] = next[v];
            } else {
                next[previous[v]] = next[v];
            }
        }

        int removeLeast() {
            while (head[least] == NONE) {
                least++;
            }
            int v = head[least];
            remove(v, least);
            return v;
        }
    }
}
