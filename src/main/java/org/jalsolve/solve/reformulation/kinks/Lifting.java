package org.jalsolve.solve.reformulation.kinks;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.reformulation.Extension;
import org.jalsolve.solve.reformulation.kinks.Kinks.Kind;

/**
 * A model with its kinks replaced. Those in convex positions always are, which is exact.
 *
 * <pre>
 * convex |a|          p + q      a - p + q = 0,  p, q ≥ 0
 * convex max(a, b)    t          t ≥ a, t ≥ b, and so on for nested ones; min likewise
 * other  max(a, b)    b + p      p ≥ 0 complements p - (a - b) ≥ 0;  min is a - p,  |a| is 2p - a
 * norm   √s           √(s + ε²) - ε
 * </pre>
 */
public final class Lifting extends Extension {
    /** Which kinks are replaced. Each includes those before it. */
    public enum Reach {
        CONVEX,
        NORMS,
        ALL
    }

    /** At a point, a new variable is max(0, sign (a - b)), or for a sign of 0 it is a; a and b are old nodes or -1. */
    private record Meaning(int variable, int sign, int a, int b) {}

    private final Kinks kinks;
    private final Reach reach;
    private final Graph source;
    private final List<Meaning> meanings = new ArrayList<>();

    /** The parameter ε, or -1. */
    private final int epsilon;

    public Lifting(Kinks kinks, Reach reach) {
        super(kinks.model, kinks.functions, addedVariables(kinks, reach));
        this.kinks = kinks;
        this.reach = reach;
        source = kinks.functions.graph();
        epsilon = reach != Reach.CONVEX && kinks.hasNorms() ? addParameter() : -1;
        rewrite(this::replaced);
    }

    private static int addedVariables(Kinks kinks, Reach reach) {
        Graph source = kinks.functions.graph();
        int count = reach != Reach.CONVEX && kinks.hasNorms() ? 1 : 0;
        for (int v = 0; v < source.size(); v++) {
            count += kinks.kind(v) != Kind.CONVEX || kinks.isMerged(v) ? 0 : source.operator(v) == Operator.ABS ? 2 : 1;
        }
        return count + (reach == Reach.ALL ? kinks.count(Kind.OTHER) : 0);
    }

    private int replaced(int v, int[] image) {
        if (kinks.kind(v) == Kind.CONVEX) {
            return kinks.isMerged(v)
                    ? 0
                    : source.operator(v) == Operator.ABS ? split(source.operand(v, 0), image) : epigraph(v, image);
        }
        if (kinks.kind(v) == Kind.OTHER && reach == Reach.ALL) {
            return complementary(v, image);
        }
        if (kinks.kind(v) == Kind.NORM && epsilon >= 0) {
            int sum = graph.add(Operator.ADD, image[source.operand(v, 0)], graph.add(Operator.SQUARE, epsilon));
            return graph.add(Operator.SUBTRACT, graph.add(Operator.SQRT, sum), epsilon);
        }
        return graph.copy(source, v, image);
    }

    /** Adds a variable that is max(0, sign (a - b)), and that the next row will define. */
    private int positivePart(int sign, int a, int b) {
        int variable = addVariable(0, INFINITY, nextRow());
        meanings.add(new Meaning(variable, sign, a, b));
        return variable;
    }

    private int split(int a, int[] image) {
        int p = positivePart(1, a, -1);
        int q = positivePart(-1, a, -1);
        addRow(graph.add(Operator.SUBTRACT, image[a], graph.add(Operator.SUBTRACT, p, q)), 0, 0, -1);
        return graph.add(Operator.ADD, p, q);
    }

    private int epigraph(int top, int[] image) {
        boolean isMax = source.operator(top) == Operator.MAX;
        double lower = -INFINITY;
        double upper = INFINITY;
        IntList pieces = new IntList();
        IntList pending = new IntList();
        pending.add(top);
        while (pending.size() > 0) {
            int v = pending.pop();
            if (v == top || kinks.isMerged(v)) {
                pending.add(source.operand(v, 1));
                pending.add(source.operand(v, 0));
            } else if (source.isConstant(v)) {
                lower = isMax ? max(lower, source.value(v)) : lower;
                upper = isMax ? upper : min(upper, source.value(v));
            } else {
                pieces.add(image[v]);
            }
        }
        int t = addVariable(lower, upper, pieces.size() > 0 ? nextRow() : -1);
        meanings.add(new Meaning(t, 0, top, -1));
        for (int piece : pieces.toArray()) {
            addRow(graph.add(Operator.SUBTRACT, t, piece), isMax ? 0 : -INFINITY, isMax ? INFINITY : 0, -1);
        }
        return t;
    }

    private int complementary(int v, int[] image) {
        int a = source.operand(v, 0);
        int b = source.operator(v) == Operator.ABS ? -1 : source.operand(v, 1);
        int p = positivePart(1, a, b);
        int rest = graph.add(Operator.SUBTRACT, p, b < 0 ? image[a] : graph.add(Operator.SUBTRACT, image[a], image[b]));
        addRow(rest, -INFINITY, INFINITY, p);
        if (b < 0) {
            return graph.add(Operator.ADD, p, rest);
        }
        return source.operator(v) == Operator.MAX
                ? graph.add(Operator.ADD, image[b], p)
                : graph.add(Operator.SUBTRACT, image[a], p);
    }

    /** Each new variable starts at the value that it stands for. */
    @Override
    protected void complete(Start start) {
        double[] values = source.valuesAt(start.x());
        for (Meaning meaning : meanings) {
            double value = values[meaning.a()] - (meaning.b() < 0 ? 0 : values[meaning.b()]);
            start.x()[meaning.variable()] =
                    !Double.isFinite(value) ? 0 : meaning.sign() == 0 ? value : max(0, meaning.sign() * value);
        }
    }

    public boolean smoothsNorms() {
        return epsilon >= 0;
    }

    /** The values of the norms at a point of either form. */
    public double[] norms(double[] x) {
        return smoothsNorms() ? kinks.norms(x) : new double[0];
    }

    /** The bounds of a solve in which the norms are smoothed by so much. */
    public Bounds smoothed(Bounds variables, double smoothing) {
        return epsilon < 0 ? forward(variables) : forward(variables).fixing(epsilon, smoothing);
    }

    @Override
    public boolean replacesKinks() {
        return true;
    }

    @Override
    public boolean isExact() {
        return !kinks.isGuessed();
    }

    @Override
    public boolean isFaithfulAt(double[] x) {
        return kinks.isFaithfulAt(x, epsilon < 0 ? 0 : x[epsilon]);
    }

    /** What is done, for the log. */
    public String description(double smoothing) {
        List<String> parts = new ArrayList<>();
        if (kinks.hasConvex()) {
            parts.add(Numbers.count(kinks.count(Kind.CONVEX), "term")
                    + " with abs, min or max replaced by extra variables");
        }
        if (reach == Reach.ALL && kinks.count(Kind.OTHER) > 0) {
            parts.add(Numbers.count(kinks.count(Kind.OTHER), "term")
                    + " with abs, min or max replaced by complementarity");
        }
        if (epsilon >= 0) {
            parts.add(Numbers.count(kinks.count(Kind.NORM), "norm") + " smoothed by " + Numbers.brief(smoothing));
        }
        return "Kinks: " + String.join("; ", parts);
    }
}
