package org.jalsolve.numerics.linalg;

import static org.jalsolve.numerics.linalg.Ints.NONE;

/**
 * An order, renumbered so that every subtree of its elimination tree is contiguous, with the tree and
 * the number of entries in each column of L. {@code parent} and {@code counts} are by position.
 */
record EliminationTree(int[] order, int[] parent, int[] counts) {
    static EliminationTree of(Adjacency graph, int[] order) {
        EliminationTree tree = new EliminationTree(order, parents(graph, order), new int[order.length]).postordered();
        tree.countColumns(graph);
        return tree.postordered();
    }

    /** The floating-point operations of a factorisation. */
    double flops() {
        double sum = 0;
        for (int count : counts) {
            sum += (double) count * count;
        }
        return sum;
    }

    /** Liu's algorithm, with path compression. */
    private static int[] parents(Adjacency graph, int[] order) {
        int[] position = Ints.inverse(order);
        int[] parent = Ints.none(order.length);
        int[] shortcut = Ints.none(order.length);
        for (int k = 0; k < order.length; k++) {
            for (int p = graph.start()[order[k]], end = graph.start()[order[k] + 1]; p < end; p++) {
                int j = position[graph.neighbours()[p]];
                while (j != NONE && j < k) {
                    int above = shortcut[j];
                    shortcut[j] = k;
                    if (above == NONE) {
                        parent[j] = k;
                    }
                    j = above;
                }
            }
        }
        return parent;
    }

    /** The child with the longest column comes just before its parent, where the two can share a supernode. */
    private EliminationTree postordered() {
        int size = order.length;
        int[] subtree = new int[size];
        int[] longest = Ints.none(size);
        for (int k = 0; k < size; k++) {
            subtree[k]++;
            int up = parent[k];
            if (up != NONE) {
                subtree[up] += subtree[k];
                longest[up] = longest[up] == NONE || counts[k] >= counts[longest[up]] ? k : longest[up];
            }
        }
        EliminationTree result = new EliminationTree(new int[size], new int[size], new int[size]);
        int[] place = new int[size];
        int[] free = new int[size + 1]; // the last free place under each node, and at the end under no node
        free[size] = size - 1;
        for (int k = size - 1; k >= 0; k--) {
            int up = parent[k];
            if (up != NONE && longest[up] == k) {
                place[k] = place[up] - 1;
            } else {
                place[k] = free[up == NONE ? size : up];
                free[up == NONE ? size : up] -= subtree[k];
            }
            free[k] = place[k] - 1 - (longest[k] == NONE ? 0 : subtree[longest[k]]);
            result.order[place[k]] = order[k];
            result.parent[place[k]] = up == NONE ? NONE : place[up];
            result.counts[place[k]] = counts[k];
        }
        return result;
    }

    /**
     * Gilbert, Ng and Peyton, SIAM J. Matrix Anal. Appl. 15 (1994). Row i of L is a subtree. Put +1 on
     * each of its entries in the matrix, and -1 on the meeting point of consecutive ones and on i's
     * parent: the sum under a column is then 1 if the subtree holds it, and 0 if not.
     */
    private void countColumns(Adjacency graph) {
        int[] position = Ints.inverse(order);
        int[] previous = Ints.none(order.length);
        int[] set = Ints.identity(order.length);
        for (int j = 0; j < order.length; j++) {
            for (int p = graph.start()[order[j]], end = graph.start()[order[j] + 1]; p < end; p++) {
                int i = position[graph.neighbours()[p]];
                if (i > j) {
                    visit(i, j, previous, set);
                }
            }
            visit(j, j, previous, set);
            if (parent[j] != NONE) {
                counts[parent[j]]--;
                set[j] = parent[j];
            }
        }
        for (int j = 0; j < order.length; j++) {
            if (parent[j] != NONE) {
                counts[parent[j]] += counts[j];
            }
        }
    }

    private void visit(int i, int j, int[] previous, int[] set) {
        counts[j]++;
        int meeting = previous[i];
        if (meeting != NONE) {
            while (set[meeting] != meeting) {
                set[meeting] = set[set[meeting]];
                meeting = set[meeting];
            }
            counts[meeting]--;
        }
        previous[i] = j;
    }
}
