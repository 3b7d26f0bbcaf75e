package org.jalsolve.model.interval;

import java.util.function.Consumer;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;

/**
 * Linear cuts around single nonlinear operations, over the ranges that propagation has left their operands.
 * Slopes are ordinary doubles and may be anything; each cut's range is computed for them in intervals.
 */
public final class Envelopes {
    /** Where a bound is missing, a tangent this far out lets a square outgrow the linear terms beside it. */
    private static final double OUTWARDS = 32;

    /** An operation as a function of operand k alone, the other being fixed or absent. */
    private final class Curve {
        final int v;
        final int k;
        final Operator operator;
        final Interval domain;
        final Interval other;
        final Interval curvature;

        Curve(int v, int k) {
            this.v = v;
            this.k = k;
            operator = graph.operator(v);
            domain = operand(v, k);
            other = operand(v, 1 - k);
            curvature = partials.second(operator, k, operand(v, 0), operand(v, 1));
        }

        /** What is left of f(t) beside a line with this slope. */
        Interval offset(double t, double slope) {
            Interval at = Interval.of(t);
            return (k == 0 ? Enclosures.of(operator, at, other, other) : Enclosures.of(operator, other, at, at))
                    .minus(at.times(slope));
        }

        /** Taylor's theorem about t, with a remainder of second order; a tangent, if the curvature has one sign. */
        void tangent(double t) {
            Interval at = Interval.of(t);
            Interval derivative = partials.first(operator, k, k == 0 ? at : other, k == 0 ? other : at);
            // Towards a missing bound, the error of the slope must not count against the tangent's own side.
            boolean roundsDown = Double.isInfinite(domain.hi()) == (curvature.lo() >= 0);
            double slope = roundsDown ? derivative.lo() : derivative.hi();
            Interval step = domain.minus(at);
            Interval remainder = derivative.minus(Interval.of(slope)).times(step);
            add(
                    slope,
                    offset(t, slope)
                            .plus(remainder)
                            .plus(curvature.times(step.square()).times(0.5)));
        }

        /** A function differs from its chord by -f''(x - lo)(hi - x) / 2, and that product is at most width² / 4. */
        void chord() {
            double slope =
                    (offset(domain.hi(), 0).centre() - offset(domain.lo(), 0).centre()) / domain.width();
            Interval sag = curvature.times(domain.minus(domain).square()).times(0.125);
            add(
                    slope,
                    offset(domain.lo(), slope).hull(offset(domain.hi(), slope)).minus(sag));
        }

        private void add(double slope, Interval range) {
            int operand = graph.operand(v, k);
            sink.accept(new Cut(v, v, operand, slope, operand, 0, range));
        }
    }

    private final Graph graph;
    private final Propagator known;
    private final Consumer<Cut> sink;
    private final Partials partials = new Partials();

    public Envelopes(Graph graph, Propagator known, Consumer<Cut> sink) {
        this.graph = graph;
        this.known = known;
        this.sink = sink;
    }

    /** Emits the cuts of a node that is a column. An operation that may jump has none. */
    public void surround(int v) {
        Operator operator = graph.operator(v);
        int a = graph.operand(v, 0);
        int b = graph.operand(v, 1);
        if (isCurve(v)) {
            Curve curve = curve(v);
            curve.tangent(curve.domain.centre());
            double reach = OUTWARDS * Math.max(1, Math.abs(curve.domain.centre()));
            curve.tangent(Double.isFinite(curve.domain.lo()) ? curve.domain.lo() : -reach);
            curve.tangent(Double.isFinite(curve.domain.hi()) ? curve.domain.hi() : reach);
            if (curve.domain.isBounded()) {
                curve.chord();
            }
        } else if (operator == Operator.MULTIPLY) {
            product(v, v, a, b);
        } else if (operator == Operator.DIVIDE && !operand(v, 1).contains(0)) {
            product(v, a, v, b);
        } else if (isContinuous(v)) {
            meanValue(v);
        }
    }

    /** Emits one more tangent of a curve, where its operands have these values. */
    public void touch(int v, double a, double b) {
        if (isCurve(v)) {
            Curve curve = curve(v);
            if (!curve.curvature.contains(Interval.of(-Double.MIN_VALUE, Double.MIN_VALUE))) {
                curve.tangent(curve.domain.nearest(curve.k == 0 ? a : b));
            }
        }
    }

    private boolean isCurve(int v) {
        return isContinuous(v)
                && graph.operator(v) != Operator.MULTIPLY
                && (graph.operator(v).arity() == 1
                        || operand(v, 0).isPoint()
                        || operand(v, 1).isPoint());
    }

    private Curve curve(int v) {
        return new Curve(v, graph.operator(v).arity() == 1 || operand(v, 1).isPoint() ? 0 : 1);
    }

    public boolean isContinuous(int v) {
        return graph.operator(v).arity() > 0
                && Enclosures.isContinuous(graph.operator(v), operand(v, 0), operand(v, 1));
    }

    /** McCormick's planes for p = a b: at each corner (s, t), p - t a - s b = (a - s)(b - t) - s t. */
    private void product(int owner, int p, int a, int b) {
        Interval first = known.value(a);
        Interval second = known.value(b);
        for (double s : new double[] {first.lo(), first.hi()}) {
            for (double t : new double[] {second.lo(), second.hi()}) {
                Interval spread = first.minus(Interval.of(s)).times(second.minus(Interval.of(t)));
                sink.accept(new Cut(
                        owner, p, a, t, b, s, spread.minus(Interval.of(s).times(t))));
            }
        }
    }

    /** The mean-value form about the centre of two operands. */
    private void meanValue(int v) {
        Operator operator = graph.operator(v);
        Interval[] centre = {
            Interval.of(operand(v, 0).centre()), Interval.of(operand(v, 1).centre())
        };
        Interval range = Enclosures.of(operator, centre[0], centre[1], centre[1]);
        double[] slopes = new double[2];
        for (int k = 0; k < 2; k++) {
            Interval derivative = partials.first(operator, k, operand(v, 0), operand(v, 1));
            slopes[k] = derivative.centre();
            range = range.minus(centre[k].times(slopes[k]))
                    .plus(derivative
                            .minus(Interval.of(slopes[k]))
                            .times(operand(v, k).minus(centre[k])));
        }
        sink.accept(new Cut(v, v, graph.operand(v, 0), slopes[0], graph.operand(v, 1), slopes[1], range));
    }

    private Interval operand(int v, int k) {
        return known.value(graph.operand(v, k));
    }
}
