package org.jalsolve.linalg;

/** The numbers of L and D, and the solve with them. */
final class Factors implements Inverse {
    final Supernodes panels;
    /** The panels of L, whose unit diagonal is implied. */
    final double[] l;

    final double[] pivots;
    private final double[] gathered;

    /** What is added to each diagonal entry of the equilibrated matrix, with its expected sign, before it is factorised. */
    double regularisation;

    Factors(Supernodes panels) {
        this.panels = panels;
        l = new double[panels.offset[panels.count]];
        pivots = new double[panels.first[panels.count]];
        gathered = new double[panels.tallest];
    }

    @Override
    public void solve(double[] x) {
        for (int s = 0; s < panels.count; s++) {
            if (panels.width(s) < 4) {
                forwardNarrow(s, x);
            } else {
                forward(s, x);
            }
        }
        for (int s = panels.count - 1; s >= 0; s--) {
            if (panels.width(s) < 4) {
                backwardNarrow(s, x);
            } else {
                backward(s, x);
            }
        }
    }

    private void forwardNarrow(int s, double[] x) {
        int[] rows = panels.rows;
        int top = panels.rowStart[s];
        int height = panels.height(s);
        for (int c = 0, column = panels.offset[s]; c < panels.width(s); c++, column += height) {
            double value = x[panels.first[s] + c];
            for (int r = c + 1; r < height; r++) {
                x[rows[top + r]] -= l[column + r] * value;
            }
        }
    }

    private void backwardNarrow(int s, double[] x) {
        int[] rows = panels.rows;
        int top = panels.rowStart[s];
        int height = panels.height(s);
        for (int c = panels.width(s) - 1; c >= 0; c--) {
            int j = panels.first[s] + c;
            int column = panels.offset[s] + c * height;
            double value = x[j] / pivots[j];
            for (int r = c + 1; r < height; r++) {
                value -= l[column + r] * x[rows[top + r]];
            }
            x[j] = value;
        }
    }

    /** Works on a dense copy of the panel's rows of x, four columns at a time. */
    private void forward(int s, double[] x) {
        double[] w = gather(s, x);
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
            x[panels.rows[top + r]] = w[r];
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

    private void backward(int s, double[] x) {
        double[] w = gather(s, x);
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

    private double[] gather(int s, double[] x) {
        for (int r = 0, top = panels.rowStart[s], height = panels.height(s); r < height; r++) {
            gathered[r] = x[panels.rows[top + r]];
        }
        return gathered;
    }
}
