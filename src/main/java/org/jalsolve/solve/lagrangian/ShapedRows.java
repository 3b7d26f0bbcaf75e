package org.jalsolve.solve.lagrangian;

/** h(C) = Σ u b φ(|C|/b), with the width b = σu: for each row, a penalty's term at μ = u and ρ = 1/b, less its tangent. */
final class ShapedRows implements RowTerms {
    /** Slopes that differ by less than this share give no accurate chord. */
    private static final double APART = 1e-6;

    private final Shape shape;

    ShapedRows(Shape shape) {
        this.shape = shape;
    }

    @Override
    public Rise rise() {
        return shape.rise;
    }

    @Override
    public double value(double[] c, double sigma, double weight) {
        double width = sigma * weight;
        double sum = 0;
        for (double violation : c) {
            sum += shape.value(Math.abs(violation) / width);
        }
        return weight * width * sum;
    }

    /**
     * A parabola's slope is a chord of the graph of h', from the point at C. Under a steep term it runs to the point where h' is w,
     * which makes the steps Newton's as the two meet. Otherwise no point need have that slope, and it runs to the origin.
     */
    @Override
    public void fit(double[] c, double[] w, double sigma, double weight, Parabolas fitted) {
        double width = sigma * weight;
        for (int i = 0; i < c.length; i++) {
            double t = c[i] / width;
            double secant = shape.secant(Math.abs(t));
            double slope = secant * c[i] / sigma;
            double d = sigma / (shape.rise == Rise.FASTER ? chord(t, secant * t, w[i] / weight) : secant);
            fitted.slope()[i] = slope;
            fitted.d()[i] = d;
            fitted.vertex()[i] = shape.rise == Rise.FASTER ? c[i] - d * slope : 0;
        }
    }

    /** The mean curvature of the shape between t, where it has this slope, and the point where it has the other. */
    private double chord(double t, double slope, double otherSlope) {
        if (Math.abs(slope - otherSlope) > APART * Math.abs(slope)) {
            double mean =
                    (slope - otherSlope) / (t - Math.copySign(shape.whereSlopeIs(Math.abs(otherSlope)), otherSlope));
            if (mean > 0 && Double.isFinite(mean)) {
                return mean;
            }
        }
        return Math.max(shape.curvature(Math.abs(t)), shape.secant(Math.abs(t)));
    }
}
