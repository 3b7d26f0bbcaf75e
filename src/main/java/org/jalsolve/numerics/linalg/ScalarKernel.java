package org.jalsolve.numerics.linalg;

/** Carries out small updates in place, keeping a block of four rows by two columns in registers. */
final class ScalarKernel {
    private ScalarKernel() {}

    static void apply(Update u) {

        int c = 0;
        for (; c + 1 < u.columns; c += 2) {
            int r = c;
            for (; r + 3 < u.rows; r += 4) {
                block(u, r, c);
            }
            column(u, r, c);
            column(u, r, c + 1);
        }
        if (c < u.columns) {
            column(u, c, c);
        }
    }

    private static void column(Update u, int firstRow, int c) {
        double[] l = u.l;
        for (int r = firstRow; r < u.rows; r++) {
            double sum = 0;
            for (int k = 0, q = c, p = u.source + r; k < u.depth; k++, q += u.columns, p += u.stride) {
                sum += l[p] * u.scaled[q];
            }
            l[u.columnTarget[c] + u.rowTarget[r]] -= sum;
        }
    }

    private static void block(Update u, int r, int c) {
        double[] l = u.l;
        double[] scaled = u.scaled;
        int depth = u.depth;
        int stride = u.stride;
        int columns = u.columns;
        double s00 = 0, s10 = 0, s20 = 0, s30 = 0, s01 = 0, s11 = 0, s21 = 0, s31 = 0;
        for (int k = 0, q = c, p = u.source + r; k < depth; k++, q += columns, p += stride) {
            double b0 = scaled[q], b1 = scaled[q + 1];
            double a0 = l[p], a1 = l[p + 1], a2 = l[p + 2], a3 = l[p + 3];
            s00 += a0 * b0;
            s10 += a1 * b0;
            s20 += a2 * b0;
            s30 += a3 * b0;
            s01 += a0 * b1;
            s11 += a1 * b1;
            s21 += a2 * b1;
            s31 += a3 * b1;
        }
        int r0 = u.rowTarget[r], r1 = u.rowTarget[r + 1], r2 = u.rowTarget[r + 2], r3 = u.rowTarget[r + 3];
        int c0 = u.columnTarget[c], c1 = u.columnTarget[c + 1];
        l[c0 + r0] -= s00;
        l[c0 + r1] -= s10;
        l[c0 + r2] -= s20;
        l[c0 + r3] -= s30;
        l[c1 + r0] -= s01;
        l[c1 + r1] -= s11;
        l[c1 + r2] -= s21;
        l[c1 + r3] -= s31;
    }
}
