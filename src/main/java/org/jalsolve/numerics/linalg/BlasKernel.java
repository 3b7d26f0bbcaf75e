package org.jalsolve.numerics.linalg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** Carries out large updates with OpenBLAS, a strip of rows at a time, through buffers outside the heap. */
final class BlasKernel implements Kernel {
    private static final int STRIP = 512;

    /** Beside the diagonal the strips are low, so that little is computed above it. */
    private static final int STAIR = 32;

    /** Below this many multiplications, the call and its copies cost more than they save. */
    private static final int LEAST_PRODUCTS = 10_000;

    private static final int LEAST_SIDE = 4;

    private final DoubleBuffer source = buffer(STRIP * Supernodes.WIDEST);
    private final DoubleBuffer scaled = buffer(Supernodes.WIDEST * Supernodes.WIDEST);
    private final DoubleBuffer product = buffer(STRIP * Supernodes.WIDEST);
    private final double[] column = new double[STRIP];

    private static DoubleBuffer buffer(int length) {
        return ByteBuffer.allocateDirect(length * Double.BYTES)
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
    }

    @Override
    public boolean suits(Update u) {
        return u.columns >= LEAST_SIDE
                && u.depth >= LEAST_SIDE
                && (long) u.rows * u.columns * u.depth >= LEAST_PRODUCTS;
    }

    @Override
    public void apply(Update u) {
        scaled.put(0, u.scaled, 0, u.depth * u.columns);
        int first = 0;
        for (; first + 2 * STAIR <= u.columns; first += STAIR) {
            applyStrip(u, first, STAIR);
        }
        for (; first < u.rows; first += STRIP) {
            applyStrip(u, first, Math.min(STRIP, u.rows - first));
        }
    }

    private void applyStrip(Update u, int first, int count) {
        int columns = Math.min(u.columns, first + count);
        for (int k = 0; k < u.depth; k++) {
            source.put(k * count, u.l, u.source + k * u.stride + first, count);
        }
        OpenBlas.multiply(count, columns, u.depth, source, scaled, u.columns, product);
        for (int c = 0; c < columns; c++) {
            int above = Math.max(0, c - first);
            product.get(c * count + above, column, 0, count - above);
            u.subtract(c, first + above, column, count - above);
        }
    }
}
