package org.jalsolve.numerics.linalg;

/** One thread's share of the triangular solves, a run of panels at a time. */
final class PanelSolver {
    private final Supernodes panels;
    private final double[] l;
    private final double[] pivots;
    private final double[] gathered;

    PanelSolver(Factors factors) {
        panels = factors.panels;
        l = factors.l;
        pivots = factors.pivots;
        gathered = new double[panels.tallest];
    }

    /** Solves with these panels of L. Their rows have the given places in x. */
    void forward(Schedule.Task run, int[] rows, double[] x) {
        int[] first = panels.first;
        for (int s = run.first(), end = run.end(); s < end; s++) {
            if (first[s + 1] - first[s] < 4) {
                forwardNarrow(s, rows, x);
            } else {
                forwardWide(s, rows, x);
            }
        }
    }

    /** Solves with these panels of D L'. */
    void backward(Schedule.Task run, double[] x) {
        int[] first = panels.first;
        for (int s = run.end() - 1, last = run.first(); s >= last; s--) {
            if (first[s + 1] - first[s] < 4) {
                backwardNarrow(s, panels.rows, x);
            } else {
                backwardWide(s, panels.rows, x);
            }
        }
    }

    private void forwardNarrow(int s, int[] rows, double[] x) {
        double[] l = this.l;
        int top = panels.rowStart[s];
        int bottom = panels.rowStart[s + 1];
        int shift = panels.offset[s] - top;
        for (int j = panels.first[s], end = panels.first[s + 1], below = top + 1; j < end; j++, below++) {
            double value = x[j];
            for (int p = below; p < bottom; p++) {
                x[rows[p]] -= l[shift + p] * value;
            }
            shift += bottom - top;
        }
    }

    private void backwardNarrow(int s, int[] rows, double[] x) {
        double[] l = this.l;
        int top = panels.rowStart[s];
        int bottom = panels.rowStart[s + 1];
        int shift = panels.offset[s + 1] - bottom;
        for (int first = panels.first[s], j = panels.first[s + 1] - 1; j >= first; j--) {
            double value = x[j] / pivots[j];
            for (int p = top + j - first + 1; p < bottom; p++) {
                value -= l[shift + p] * x[rows[p]];
            }
            x[j] = value;
            shift -= bottom - top;
        }
    }

    /** Works on a dense copy of the panel's rows of x, four columns at a time. */
    private void forwardWide(int s, int[] rows, double[] x) {
        double[] w = gather(s, rows, x);
        int height = panels.height(s);
        int width = panels.width(s);
        for (int c = 0; c < width; c += 4) {
            int end = c + 4 <= width ? c + 4 : height;
            int column = panels.offset[s] + c * height;
            for (int k = c; k < Math.min(c + 4, width); k++) {
                for (int r = k + 1; r < end; r++) {
                    w[r] -= l[column + (k - c) * height + r] * w[k];
                }
            }
            if (end < height) {
                subtractFour(column, height, c);
            }
        }
        for (int r = 0, top = panels.rowStart[s]; r < height; r++) {
            x[rows[top + r]] = w[r];
        }
    }

    private void subtractFour(int column, int height, int c) {
        double[] w = gathered;
        double w0 = w[c], w1 = w[c + 1], w2 = w[c + 2], w3 = w[c + 3];
        for (int r = c + 4; r < height; r++) {
            int p = column + r;
            w[r] -= l[p] * w0 + l[p + height] * w1 + l[p + 2 * height] * w2 + l[p + 3 * height] * w3;
        }
    }

    private void backwardWide(int s, int[] rows, double[] x) {
        double[] w = gather(s, rows, x);
        int height = panels.height(s);
        int width = panels.width(s);
        for (int c = 0; c < width; c++) {
            w[c] /= pivots[panels.first[s] + c];
        }
        for (int c = (width - 1) / 4 * 4; c >= 0; c -= 4) {
            int end = c + 4 <= width ? c + 4 : height;
            int column = panels.offset[s] + c * height;
            if (end < height) {
                dotFour(column, height, c);
            }
            for (int k = Math.min(c + 4, width) - 1; k >= c; k--) {
                double value = w[k];
                for (int r = k + 1; r < end; r++) {
                    value -= l[column + (k - c) * height + r] * w[r];
                }
                w[k] = value;
            }
        }
        System.arraycopy(w, 0, x, panels.first[s], width);
    }

    private void dotFour(int column, int height, int c) {
        double[] w = gathered;
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int r = c + 4; r < height; r++) {
            int p = column + r;
            s0 += l[p] * w[r];
            s1 += l[p + height] * w[r];
            s2 += l[p + 2 * height] * w[r];
            s3 += l[p + 3 * height] * w[r];
        }
        w[c] -= s0;
        w[c + 1] -= s1;
        w[c + 2] -= s2;
        w[c + 3] -= s3;
    }

    private double[] gather(int s, int[] rows, double[] x) {
        double[] w = gathered;
        for (int r = 0, top = panels.rowStart[s], height = panels.height(s); r < height; r++) {
            w[r] = x[rows[top + r]];
        }
        return w;
    }
}
