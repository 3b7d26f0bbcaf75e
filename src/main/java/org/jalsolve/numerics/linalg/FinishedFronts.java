package org.jalsolve.numerics.linalg;

import java.util.Arrays;

/** The columns of L that the fronts of one task have given. Their room grows as the delayed pivots demand. */
final class FinishedFronts {
    final Schedule.Task task;

    private final int[] first;
    private final int[] rowStart;
    private final int[] offset;
    private int[] rows;
    private double[] l;

    FinishedFronts(Supernodes panels, Schedule.Task task) {
        this.task = task;
        first = new int[task.end() - task.first() + 1];
        rowStart = new int[first.length];
        offset = new int[first.length];
        rows = new int[grown(panels.rowStart[task.end()] - panels.rowStart[task.first()])];
        l = new double[grown(panels.offset[task.end()] - panels.offset[task.first()])];
    }

    /** Room for so many entries, and some more. */
    static int grown(long needed) {
        if (needed + needed / 4 > Integer.MAX_VALUE) {
            throw Supernodes.tooLarge();
        }
        return (int) (needed + needed / 4);
    }

    /** Keeps the front of panel s, in place of that of an earlier factorisation. */
    void add(int s, Front front) {
        int k = s - task.first();
        int entries = front.size * front.eliminated;
        if (rows.length - rowStart[k] < front.size) {
            rows = Arrays.copyOf(rows, grown((long) rowStart[k] + front.size));
        }
        if (l.length - offset[k] < entries) {
            l = Arrays.copyOf(l, grown((long) offset[k] + entries));
        }
        System.arraycopy(front.nodes, 0, rows, rowStart[k], front.size);
        System.arraycopy(front.entries, 0, l, offset[k], entries);
        first[k + 1] = first[k] + front.eliminated;
        rowStart[k + 1] = rowStart[k] + front.size;
        offset[k + 1] = offset[k] + entries;
    }

    int count() {
        return first.length - 1;
    }

    Panels panels() {
        return new Panels(first, rowStart, rows, offset, l);
    }
}
