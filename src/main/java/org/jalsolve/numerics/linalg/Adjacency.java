package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import org.jalsolve.numerics.support.Vectors;

/** An undirected graph without loops: node v has the neighbours from {@code start[v]} up to {@code start[v + 1]}. */
record Adjacency(int[] start, int[] neighbours) {
    static Adjacency of(SymmetricPattern pattern) {
        int[] rows = pattern.rows();
        int[] columns = pattern.columns();
        int[] start = new int[pattern.size() + 1];
        for (int e = 0; e < rows.length; e++) {
            if (rows[e] != columns[e]) {
                start[rows[e] + 1]++;
                start[columns[e] + 1]++;
            }
        }
        Vectors.accumulate(start);
        int[] next = start.clone();
        int[] neighbours = new int[start[pattern.size()]];
        for (int e = 0; e < rows.length; e++) {
            if (rows[e] != columns[e]) {
                neighbours[next[rows[e]]++] = columns[e];
                neighbours[next[columns[e]]++] = rows[e];
            }
        }
        return new Adjacency(start, neighbours).keeping(Ints.identity(pattern.size()));
    }

    int size() {
        return start.length - 1;
    }

    int degree(int v) {
        return start[v + 1] - start[v];
    }

    /** The subgraph of the given nodes, numbered as they are listed, with each edge once. */
    Adjacency keeping(int[] nodes) {
        int[] number = Ints.none(size());
        for (int k = 0; k < nodes.length; k++) {
            number[nodes[k]] = k;
        }
        int[] newStart = new int[nodes.length + 1];
        int[] kept = new int[neighbours.length];
        int[] seenFrom = Ints.none(nodes.length);
        int count = 0;
        for (int k = 0; k < nodes.length; k++) {
            for (int p = start[nodes[k]], end = start[nodes[k] + 1]; p < end; p++) {
                int other = number[neighbours[p]];
                if (other != Ints.NONE && seenFrom[other] != k) {
                    seenFrom[other] = k;
                    kept[count++] = other;
                }
            }
            newStart[k + 1] = count;
        }
        return new Adjacency(newStart, count == kept.length ? kept : Arrays.copyOf(kept, count));
    }
}
