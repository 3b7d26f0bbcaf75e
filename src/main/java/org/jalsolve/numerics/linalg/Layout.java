package org.jalsolve.numerics.linalg;

/**
 * Where the entries of a {@link LowerTriangle} lie, by columns. Each column starts with its diagonal entry.
 *
 * @param slots where each entry of the caller's pattern goes
 */
record Layout(int[] start, int[] rows, int[] slots) {
    static Layout of(SymmetricPattern pattern, Adjacency graph, int[] order) {
        int size = order.length;
        int[] position = Ints.inverse(order);
        int[] start = new int[size + 1];
        int[] rows = new int[size + graph.neighbours().length / 2];
        for (int j = 0; j < size; j++) {
            int count = start[j];
            rows[count++] = j;
            for (int p = graph.start()[order[j]], end = graph.start()[order[j] + 1]; p < end; p++) {
                if (position[graph.neighbours()[p]] > j) {
                    rows[count++] = position[graph.neighbours()[p]];
                }
            }
            start[j + 1] = count;
        }
        return new Layout(start, rows, findSlots(pattern, position, start, rows));
    }

    private static int[] findSlots(SymmetricPattern pattern, int[] position, int[] start, int[] rows) {
        int size = position.length;
        int[] entryRows = pattern.rows();
        int[] entryColumns = pattern.columns();
        int[] firstEntry = Ints.none(size);
        int[] found = new int[entryRows.length]; // first the next entry of the same column, then the slot
        for (int e = 0; e < found.length; e++) {
            int j = Math.min(position[entryRows[e]], position[entryColumns[e]]);
            found[e] = firstEntry[j];
            firstEntry[j] = e;
        }
        int[] slotOfRow = new int[size];
        for (int j = 0; j < size; j++) {
            for (int p = start[j]; p < start[j + 1]; p++) {
                slotOfRow[rows[p]] = p;
            }
            int e = firstEntry[j];
            while (e != Ints.NONE) {
                int next = found[e];
                found[e] = slotOfRow[Math.max(position[entryRows[e]], position[entryColumns[e]])];
                e = next;
            }
        }
        return found;
    }
}
