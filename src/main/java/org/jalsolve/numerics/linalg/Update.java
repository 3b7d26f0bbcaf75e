package org.jalsolve.numerics.linalg;

/**
 * One dense product to subtract within one array, as a reusable description: for {@code c <
 * columns} and {@code c ≤ r < rows},
 *
 * <pre>l[columnTarget[c] + rowTarget[r]] -= sum over k < depth of l[source + k stride + r] scaled[k columns + c]</pre>
 *
 * A kernel may also change the targets with {@code r < c}, which lie above a panel's diagonal.
 */
final class Update {
    double[] l;
    final int[] rowTarget;
    final int[] columnTarget;
    final double[] scaled;
    int source;
    int stride;
    int rows;
    int columns;
    int depth;

    Update(double[] l, int tallest) {
        this.l = l;
        int widest = Math.min(tallest, Supernodes.WIDEST);
        rowTarget = new int[tallest];
        columnTarget = new int[widest];
        scaled = new double[widest * widest];
    }

    /** Subtracts so many entries of a product from column c, beginning at the given row. */
    void subtract(int c, int firstRow, double[] product, int count) {
        int column = columnTarget[c];
        int top = rowTarget[firstRow];
        // The targets rise, so these are consecutive, as they are in most large updates.
        if (rowTarget[firstRow + count - 1] == top + count - 1) {
            for (int r = 0; r < count; r++) {
                l[column + top + r] -= product[r];
            }
            return;
        }
        for (int r = 0; r < count; r++) {
            l[column + rowTarget[firstRow + r]] -= product[r];
        }
    }
}
