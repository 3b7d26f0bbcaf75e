package org.jalsolve.numerics.linalg;

/** One thread's share of the triangular solves, a run of panels at a time. */
final class PanelSolver {
    /** From this width on, a panel works on a dense copy of its rows of x, four columns at a time. */
    private static final int WIDE = 4;

    private double[] gathered = new double[0];

    /** Solves with the panels of L from {@code from} up to {@code to}. */
    void forward(Panels panels, int from, int to, double[] x) {
        int[] first = panels.first();
        int[] rowStart = panels.rowStart();
        int[] rows = panels.rows();
        int[] offset = panels.offset();
        double[] l = panels.l();
        for (int s = from; s < to; s++) {
            int width = first[s + 1] - first[s];
            if (width < WIDE) {
                forwardNarrow(l, offset[s], width, rows, rowStart[s], rowStart[s + 1], x);
            } else {
                forwardWide(l, offset[s], width, rows, rowStart[s], rowStart[s + 1] - rowStart[s], x);
            }
        }
    }

    /** Solves with those panels of L'. */
    void backward(Panels panels, int from, int to, double[] x) {
        int[] first = panels.first();
        int[] rowStart = panels.rowStart();
        int[] rows = panels.rows();
        int[] offset = panels.offset();
        double[] l = panels.l();
        for (int s = to - 1; s >= from; s--) {
            int width = first[s + 1] - first[s];
            if (width < WIDE) {
                backwardNarrow(l, offset[s + 1], width, rows, rowStart[s], rowStart[s + 1], x);
            } else {
                backwardWide(l, offset[s], width, rows, rowStart[s], rowStart[s + 1] - rowStart[s], x);
            }
        }
    }

    private static void forwardNarrow(double[] l, int offset, int width, int[] rows, int top, int bottom, double[] x) {
        int shift = offset - top;
        for (int own = top; own < top + width; own++, shift += bottom - top) {
            double value = x[rows[own]];
            for (int p = own + 1; p < bottom; p++) {
                x[rows[p]] -= l[shift + p] * value;
            }
        }
    }

    private static void backwardNarrow(double[] l, int end, int width, int[] rows, int top, int bottom, double[] x) {
        int shift = end - bottom;
        for (int own = top + width - 1; own >= top; own--, shift -= bottom - top) {
            double value = x[rows[own]];
            for (int p = own + 1; p < bottom; p++) {
                value -= l[shift + p] * x[rows[p]];
            }
            x[rows[own]] = value;
        }
    }

    private void forwardWide(double[] l, int offset, int width, int[] rows, int top, int height, double[] x) {
        double[] w = gather(rows, top, height, x);
        int c = 0;
        for (; c + 4 <= width; c += 4) {
            subtractFour(l, offset + c * height, height, c, w);
        }
        for (; c < width; c++) {
            double value = w[c];
            for (int r = c + 1, column = offset + c * height; r < height; r++) {
                w[r] -= l[column + r] * value;
            }
        }
        scatter(w, rows, top, height, x);
    }

    private static void subtractFour(double[] l, int first, int height, int c, double[] w) {
        int second = first + height;
        int third = second + height;
        int fourth = third + height;
        double w0 = w[c];
        double w1 = w[c + 1] - l[first + c + 1] * w0;
        double w2 = w[c + 2] - l[first + c + 2] * w0 - l[second + c + 2] * w1;
        double w3 = w[c + 3] - l[first + c + 3] * w0 - l[second + c + 3] * w1 - l[third + c + 3] * w2;
        w[c + 1] = w1;
        w[c + 2] = w2;
        w[c + 3] = w3;
        for (int r = c + 4; r < height; r++) {
            w[r] -= l[first + r] * w0 + l[second + r] * w1 + l[third + r] * w2 + l[fourth + r] * w3;
        }
    }

    private void backwardWide(double[] l, int offset, int width, int[] rows, int top, int height, double[] x) {
        double[] w = gather(rows, top, height, x);
        int inFours = width / 4 * 4;
        for (int c = width - 1; c >= inFours; c--) {
            double value = w[c];
            for (int r = c + 1, column = offset + c * height; r < height; r++) {
                value -= l[column + r] * w[r];
            }
            w[c] = value;
        }
        for (int c = inFours - 4; c >= 0; c -= 4) {
            dotFour(l, offset + c * height, height, c, w);
        }
        scatter(w, rows, top, width, x);
    }

    private static void dotFour(double[] l, int first, int height, int c, double[] w) {
        int second = first + height;
        int third = second + height;
        int fourth = third + height;
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int r = c + 4; r < height; r++) {
            double value = w[r];
            s0 += l[first + r] * value;
            s1 += l[second + r] * value;
            s2 += l[third + r] * value;
            s3 += l[fourth + r] * value;
        }
        double w3 = w[c + 3] - s3;
        double w2 = w[c + 2] - s2 - l[third + c + 3] * w3;
        double w1 = w[c + 1] - s1 - l[second + c + 2] * w2 - l[second + c + 3] * w3;
        w[c] = w[c] - s0 - l[first + c + 1] * w1 - l[first + c + 2] * w2 - l[first + c + 3] * w3;
        w[c + 1] = w1;
        w[c + 2] = w2;
        w[c + 3] = w3;
    }

    private double[] gather(int[] rows, int top, int count, double[] x) {
        gathered = gathered.length < count ? new double[2 * count] : gathered;
        double[] w = gathered;
        for (int r = 0; r < count; r++) {
            w[r] = x[rows[top + r]];
        }
        return w;
    }

    private static void scatter(double[] w, int[] rows, int top, int count, double[] x) {
        for (int r = 0; r < count; r++) {
            x[rows[top + r]] = w[r];
        }
    }
}
