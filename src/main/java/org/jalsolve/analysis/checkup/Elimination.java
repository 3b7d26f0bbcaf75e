package org.jalsolve.analysis.checkup;

import static org.jalsolve.analysis.checkup.GrowingMatrix.NONE;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/**
 * Sparse Gaussian elimination that reveals the rank: a row in which everything cancels is a combination of the pivot
 * rows. An entry counts as zero beside its own terms only, and never beside other entries, so no scaling makes it one.
 * Each step takes the shortest column, and in it the shortest row with a large enough entry.
 */
final class Elimination {
    /** A sum has cancelled if it is below this share of its terms. */
    private static final double CANCELLED = 1e-8;

    /** A pivot is at least this share of its column's largest entry. */
    private static final double THRESHOLD = 0.1;

    /** About 170 MB. */
    private static final int MOST_ENTRIES = 1 << 22;

    private static final int NEVER = Integer.MAX_VALUE;

    private final GrowingMatrix matrix;
    private final Allowance allowance;

    /** For each row, the step at which it became a pivot row. */
    private final int[] step;

    /** For each column, the entry that was its pivot. */
    private final int[] pivot;

    private final boolean[] isDone;
    private final int[] rowLength;
    private final int[] columnLength;

    /** A column's length, and below it the column. A key whose length is out of date is passed over. */
    private final PriorityQueue<Long> shortest = new PriorityQueue<>();

    /** Whether every row has become a pivot row or has cancelled. */
    final boolean isFinished;

    Elimination(Jacobian jacobian, Allowance allowance) {
        Pattern pattern = jacobian.pattern();
        this.allowance = allowance;
        matrix = new GrowingMatrix(pattern.rows(), pattern.columns());
        step = Vectors.filled(pattern.rows(), NEVER);
        pivot = Vectors.filled(pattern.columns(), NONE);
        isDone = new boolean[pattern.columns()];
        rowLength = new int[pattern.rows()];
        columnLength = new int[pattern.columns()];
        for (int i = 0; i < pattern.rows(); i++) {
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                add(i, pattern.index()[p], jacobian.values()[p]);
            }
        }
        for (int j = 0; j < pattern.columns(); j++) {
            enqueue(j);
        }
        isFinished = eliminate();
    }

    static boolean hasRoomFor(long entries) {
        return entries <= MOST_ENTRIES;
    }

    boolean hasCancelled(int i) {
        boolean cancelled = step[i] == NEVER;
        for (int e = matrix.firstInRow[i]; cancelled && e != NONE; e = matrix.nextInRow[e]) {
            cancelled = isDone[matrix.column[e]] || isZero(e);
        }
        return cancelled;
    }

    /** The weights, by row, with which pivot rows and this cancelled row add up to zero. */
    Map<Integer, Double> combination(int cancelled, Allowance work) {
        Map<Integer, Double> weights = new HashMap<>();
        TreeMap<Integer, Sum> pending = new TreeMap<>(Comparator.comparingInt(i -> step[i]));
        pending.computeIfAbsent(cancelled, i -> new Sum()).add(1);
        while (!pending.isEmpty()) {
            Map.Entry<Integer, Sum> latest = pending.pollLastEntry();
            if (latest.getValue().isWithin(CANCELLED)) {
                continue;
            }
            int i = latest.getKey();
            double weight = latest.getValue().value();
            weights.put(i, weight);
            for (int e = matrix.firstInRow[i]; e != NONE; e = matrix.nextInRow[e]) {
                int used = pivot[matrix.column[e]];
                if (used != NONE && step[matrix.row[used]] < step[i] && !isZero(e)) {
                    pending.computeIfAbsent(matrix.row[used], k -> new Sum())
                            .add(-weight * matrix.value[e] / matrix.value[used]);
                }
                work.spend(1);
            }
        }
        return weights;
    }

    private boolean eliminate() {
        for (int steps = 0; !shortest.isEmpty(); ) {
            long key = shortest.remove();
            int j = (int) key;
            if (isDone[j] || key != key(j)) {
                continue;
            }
            int chosen = choosePivot(j);
            if (chosen != NONE) {
                long updates = (columnLength[j] - 1L) * (rowLength[matrix.row[chosen]] - 1);
                allowance.spend(updates);
                if (allowance.isSpent() || !hasRoomFor(matrix.size() + updates)) {
                    return false;
                }
                step[matrix.row[chosen]] = steps++;
            }
            pivot[j] = chosen;
            isDone[j] = true;
            clearColumn(j);
        }
        return true;
    }

    private int choosePivot(int j) {
        double largest = 0;
        for (int e = matrix.firstInColumn[j]; e != NONE; e = matrix.nextInColumn[e]) {
            largest = isCandidate(e) ? Math.max(largest, Math.abs(matrix.value[e])) : largest;
        }
        int best = NONE;
        for (int e = matrix.firstInColumn[j]; e != NONE; e = matrix.nextInColumn[e]) {
            if (isCandidate(e)
                    && Math.abs(matrix.value[e]) >= THRESHOLD * largest
                    && (best == NONE || rowLength[matrix.row[e]] < rowLength[matrix.row[best]])) {
                best = e;
            }
        }
        return best;
    }

    /** Subtracts the pivot row, if there is one, from the others. Their entries in this column stay as a record. */
    private void clearColumn(int j) {
        int[] rest = pivot[j] == NONE ? new int[0] : openEntries(matrix.row[pivot[j]]);
        for (int e = matrix.firstInColumn[j]; e != NONE; e = matrix.nextInColumn[e]) {
            rowLength[matrix.row[e]]--;
            if (pivot[j] != NONE && isCandidate(e)) {
                double multiple = matrix.value[e] / matrix.value[pivot[j]];
                for (int other : rest) {
                    if (!isZero(other)) {
                        add(matrix.row[e], matrix.column[other], -multiple * matrix.value[other]);
                    }
                }
            }
        }
        for (int other : rest) {
            columnLength[matrix.column[other]]--;
            enqueue(matrix.column[other]);
        }
    }

    private int[] openEntries(int i) {
        IntList open = new IntList();
        for (int e = matrix.firstInRow[i]; e != NONE; e = matrix.nextInRow[e]) {
            if (!isDone[matrix.column[e]]) {
                open.add(e);
            }
        }
        return open.toArray();
    }

    private void add(int i, int j, double term) {
        if (matrix.add(i, j, term)) {
            rowLength[i]++;
            columnLength[j]++;
        }
    }

    private void enqueue(int j) {
        if (columnLength[j] > 0) {
            shortest.add(key(j));
        }
    }

    private long key(int j) {
        return ((long) columnLength[j] << Integer.SIZE) | j;
    }

    private boolean isCandidate(int e) {
        return step[matrix.row[e]] == NEVER && !isZero(e);
    }

    private boolean isZero(int e) {
        return Math.abs(matrix.value[e]) <= CANCELLED * matrix.terms[e];
    }
}
