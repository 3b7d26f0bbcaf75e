package org.jalsolve.numerics.linalg;

import static java.lang.Math.fma;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Carries out large updates in Java. The JIT vectorises a loop only if all its arrays are read at the
 * same index, so a strip of rows is first copied to one array for each column.
 */
final class VectorKernel implements Kernel {
    /** A strip of the source stays in the second-level cache, and the sums in the first. */
    private static final int STRIP = 256;

    private static final int SUMS = 6;

    private static final int LEAST_ROWS = 48;
    private static final int LEAST_COLUMNS = 3;
    private static final int LEAST_DEPTH = 6;

    private static final int FIRST_PROCESSOR_BYTES = 4096;

    static final boolean FAST = hasFusedMultiplyAdd();

    private final double[][] source = new double[Supernodes.WIDEST + 2][STRIP];
    private final double[][] sums = new double[SUMS][STRIP];
    /** The factors of each sum, padded with zeros to a depth that three divides. */
    private final double[][] factors = new double[SUMS][Supernodes.WIDEST + 2];

    /** On an x86 processor without fused multiply-add, as some virtual machines present, Java emulates it a thousand times slower. */
    private static boolean hasFusedMultiplyAdd() {
        try (InputStream in = new FileInputStream("/proc/cpuinfo")) {
            String first = new String(in.readNBytes(FIRST_PROCESSOR_BYTES), ISO_8859_1);
            return !first.contains("\nflags") || first.contains(" fma ");
        } catch (IOException notLinux) {
            return true;
        }
    }

    @Override
    public boolean suits(Update u) {
        return u.rows >= LEAST_ROWS && u.columns >= LEAST_COLUMNS && u.depth >= LEAST_DEPTH;
    }

    @Override
    public void apply(Update u) {
        int strips = (u.rows + STRIP - 1) / STRIP;
        int height = (u.rows + strips - 1) / strips;
        for (int first = 0; first < u.rows; first += height) {
            int count = Math.min(height, u.rows - first);
            for (int k = 0; k < u.depth; k++) {
                System.arraycopy(u.l, u.source + k * u.stride + first, source[k], 0, count);
            }
            for (int k = u.depth; k % 3 != 0; k++) {
                Arrays.fill(source[k], 0);
            }
            int columns = Math.min(u.columns, first + count);
            for (int c = 0; c < columns; c += SUMS) {
                someColumns(u, c, Math.min(SUMS, columns - c), first, count);
            }
        }
    }

    private void someColumns(Update u, int c, int used, int first, int count) {
        for (int t = 0; t < used; t++) {
            for (int k = 0, q = c + t; k < u.depth; k++, q += u.columns) {
                factors[t][k] = u.scaled[q];
            }
            Arrays.fill(factors[t], u.depth, u.depth + 2, 0);
            Arrays.fill(sums[t], 0, count, 0);
        }
        for (int k = 0; k < u.depth; k += 3) {
            for (int t = 0; t < used; t += 3) {
                accumulate(t, k, count);
            }
        }
        for (int t = 0; t < used; t++) {
            u.subtract(c + t, first, sums[t], count);
        }
    }

    /** Three sums of three terms: the JIT of Java 17 does not vectorise a larger loop body. */
    private void accumulate(int t, int k, int count) {
        double[] x = sums[t], y = sums[t + 1], z = sums[t + 2];
        double[] a = source[k], b = source[k + 1], c = source[k + 2];
        double xa = factors[t][k], xb = factors[t][k + 1], xc = factors[t][k + 2];
        double ya = factors[t + 1][k], yb = factors[t + 1][k + 1], yc = factors[t + 1][k + 2];
        double za = factors[t + 2][k], zb = factors[t + 2][k + 1], zc = factors[t + 2][k + 2];
        for (int i = 0; i < count; i++) {
            double ai = a[i], bi = b[i], ci = c[i];
            x[i] = fma(ci, xc, fma(bi, xb, fma(ai, xa, x[i])));
            y[i] = fma(ci, yc, fma(bi, yb, fma(ai, ya, y[i])));
            z[i] = fma(ci, zc, fma(bi, zb, fma(ai, za, z[i])));
        }
    }
}
