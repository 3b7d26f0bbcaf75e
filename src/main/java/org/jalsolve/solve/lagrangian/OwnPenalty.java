package org.jalsolve.solve.lagrangian;

import java.util.Optional;
import org.jalsolve.numerics.support.InputException;

/**
 * A user's {@link OwnTerm}, made as safe as the built-in penalties: 0 at s = 0, held at its minimum to the left, and
 * continued by a parabola where it would overflow on the right.
 */
public final class OwnPenalty implements Penalty {
    /** The name of this Lagrangian, which is that of its option. */
    public static final String NAME = "penalty";

    /** A curvature that is infinite or undefined at 0 is taken this far away. */
    private static final double NEAREST = 1e-15;

    /** The walk towards a pole on the left begins with this stride, and tries so many. */
    private static final double FIRST_STRIDE = 1.0 / 64;

    private static final int MOST_STRIDES = 200;

    private final OwnTerm term;
    private final Shape shape;

    /** Whether the term penalises even with μ = 0, on the right and on the left. */
    private final boolean risesAlone;

    private final boolean isTwoSided;
    private final boolean endsOnTheLeft;

    /** Throws an {@link InputException} if the term is no penalty. */
    public OwnPenalty(OwnTerm term) {
        endsOnTheLeft = TermCheck.check(term);
        this.term = term;
        shape = new Shape(t -> term.value(t, 1), t -> term.slope(t, 1), t -> term.curvature(t, 1));
        double slopeAlone = term.slope(Math.min(1, shape.knee), 0);
        risesAlone = slopeAlone > 0 && Double.isFinite(slopeAlone + term.value(0, 0) + term.slope(0, 0));
        isTwoSided = risesAlone && term.slope(-Math.min(1, shape.knee), 0) < 0;
    }

    public String text() {
        return term.text();
    }

    public LagrangianChoice choice() {
        return new LagrangianChoice(NAME, this);
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public double value(double g, double mu, double rho) {
        double s = beforeLeftEnd(rho * g, mu);
        double near = s > 0 ? upToKnee(s, mu) : term.slope(s, mu) > 0 ? s : minimiser(s, mu);
        double beyond = s - near;
        double continued = beyond > 0 ? beyond * (term.slope(near, mu) + beyond * curvatureAtKnee(near, mu) / 2) : 0;
        return (term.value(near, mu) - term.value(0, mu) + continued) / rho;
    }

    @Override
    public double slope(double g, double mu, double rho) {
        double s = beforeLeftEnd(rho * g, mu);
        double near = upToKnee(s, mu);
        double slope = term.slope(near, mu) + (s > near ? (s - near) * curvatureAtKnee(near, mu) : 0);
        return slope > 0 || s > 0 ? slope : 0;
    }

    @Override
    public double curvature(double g, double mu, double rho) {
        double s = beforeLeftEnd(rho * g, mu);
        double near = upToKnee(s, mu);
        if (s > near) {
            return rho * curvatureAtKnee(near, mu);
        }
        double curvature = term.curvature(Math.copySign(Math.max(NEAREST, Math.abs(s)), s), mu);
        return curvature > 0 && (s > 0 || term.slope(s, mu) > 0) ? rho * curvature : 0;
    }

    /** Beyond a pole the formula means nothing, so a point between the pole and the minimum stands for all further left. */
    private double beforeLeftEnd(double s, double mu) {
        if (!endsOnTheLeft || !(s < 0)) {
            return s;
        }
        double inside = 0;
        double stride = FIRST_STRIDE;
        for (int k = 0; k < MOST_STRIDES && inside > s && term.slope(inside, mu) > 0; k++) {
            double next = Math.max(s, inside - stride);
            boolean isInside = TermCheck.isConvexBetween(term, mu, next, inside);
            inside = isInside ? next : inside;
            stride *= isInside ? 2 : 0.25;
        }
        return inside;
    }

    /** The smaller of s and the knee. That is the shape's, or nearer if this μ has drawn a pole or an overflow in. */
    private double upToKnee(double s, double mu) {
        double knee = shape.knee;
        while (s > 0 && knee > NEAREST && !stillRises(knee, mu)) {
            knee /= 2;
        }
        return Math.min(s, knee);
    }

    private boolean stillRises(double s, double mu) {
        double rise = term.value(s, mu) - term.value(0, mu);
        double slope = term.slope(s, mu);
        return Double.isFinite(rise + slope) && rise >= 0 && slope >= mu;
    }

    private double curvatureAtKnee(double knee, double mu) {
        double curvature = Shape.curvatureBefore(t -> term.slope(t, mu), t -> term.curvature(t, mu), knee);
        return curvature > 0 ? curvature : 0;
    }

    /** Where the slope has fallen to 0, which is between 0 and a point s beyond that. */
    private double minimiser(double s, double mu) {
        return mu > 0 ? -Shape.solve(t -> mu - term.slope(-t, mu), t -> term.curvature(-t, mu), mu, -s) : 0;
    }

    /** A term such as PHR's serves an equality whole, with its shape on both sides. */
    @Override
    public Optional<Penalty> forEqualities() {
        if (!isTwoSided) {
            return Optional.empty();
        }
        return Optional.of(new KortBertsekas() {
            @Override
            double w(double s, double lambda) {
                return lambda * s + shape.value(Math.abs(s));
            }

            @Override
            double dw(double s, double lambda) {
                return lambda + Math.copySign(shape.slope(Math.abs(s)), s);
            }

            @Override
            double d2w(double s, double lambda) {
                return shape.curvature(Math.abs(s));
            }
        });
    }

    @Override
    public boolean needsPositiveMultipliers() {
        return !risesAlone;
    }

    @Override
    public boolean hasBoundedSlope() {
        return !risesAlone && shape.rise == RowTerms.Rise.SLOWER;
    }

    @Override
    public void check(LagrangianSettings settings, String name) {
        Penalty.super.check(settings, name);
        try {
            TermCheck.checkLeftSide(term);
        } catch (InputException fault) {
            throw new InputException(name + " cannot run in the nested method, " + fault.getMessage());
        }
    }
}
