package org.jalsolve.solve.reformulation.kinks;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.DoubleList;
import org.jspecify.annotations.Nullable;

/** The nodes at which a model is continuous but has no derivative, each with the way to deal with it. */
public final class Kinks {
    /** What a node is. */
    enum Kind {
        SMOOTH,
        /** An abs, max or min in a convex position, which extra variables replace exactly. */
        CONVEX,
        /** One in another position, which needs a complementarity condition. */
        OTHER,
        /** An if on a comparison, which may be a max or a min in disguise. */
        CHOICE,
        /** The root of a quadratic form, whose kink is its apex. */
        NORM
    }

    /** A point is at a kink if it is this near, relative to the operands or to 1. */
    private static final double NEAR = 1e-3;

    /** A norm that is smoothed by no more than this is as good as exact. */
    private static final double FINE = 1e-9;

    final Formulation model;
    final Functions functions;
    private final Positions positions;
    private final Graph graph;
    private final @Nullable Choices choices;
    private final Kind[] kinds;

    /** Marks the convex max and min whose only use is in another of their kind. */
    private final boolean[] merged;

    private final int[] counts = new int[Kind.values().length];

    private Kinks(Formulation model, Functions functions, @Nullable Choices choices) {
        this.choices = choices;
        this.model = model;
        this.functions = functions;
        graph = functions.graph();
        positions = new Positions(model, functions);
        kinds = new Kind[graph.size()];
        boolean[] quadratic = new boolean[graph.size()];
        IntPredicate shows = Corners.shownIn(functions);
        for (int v = 0; v < kinds.length; v++) {
            quadratic[v] = isQuadraticForm(v, quadratic);
            kinds[v] = positions.of(v) == 0 || !shows.test(v) ? Kind.SMOOTH : classify(v, quadratic);
            counts[kinds[v].ordinal()]++;
        }
        merged = mergedNodes();
    }

    private boolean[] mergedNodes() {
        int[] uses = new int[graph.size()];
        boolean[] marked = new boolean[graph.size()];
        for (int root : functions.roots()) {
            uses[root]++;
        }
        for (int v = graph.variables(); v < uses.length; v++) {
            for (int k = 0; k < graph.operator(v).arity(); k++) {
                int a = graph.operand(v, k);
                marked[a] = ++uses[a] == 1
                        && graph.operator(v).chooses()
                        && graph.operator(a) == graph.operator(v)
                        && kinds[v] == Kind.CONVEX
                        && kinds[a] == Kind.CONVEX;
            }
        }
        return marked;
    }

    /** Empty for a smooth model, and for one whose expressions are not known. */
    public static Optional<Kinks> of(Formulation model) {
        if (model.functions().isEmpty() || !mayHaveKinks(model.functions().get().graph())) {
            return Optional.empty();
        }
        Kinks kinks = new Kinks(model, model.functions().get(), null);
        if (kinks.count(Kind.CHOICE) > 0) {
            double[] x = model.problem()
                    .variables()
                    .projected(model.problem().start().x());
            kinks = new Kinks(model, new Choices(kinks, x, false).rewritten(), null);
        }
        return kinks.count(Kind.SMOOTH) < kinks.kinds.length ? Optional.of(kinks) : Optional.empty();
    }

    private static boolean mayHaveKinks(Graph graph) {
        for (int v = graph.variables(); v < graph.size(); v++) {
            if (graph.operator(v).chooses() || graph.operator(v) == Operator.ABS || isRoot(graph, v)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isRoot(Graph graph, int v) {
        return graph.operator(v) == Operator.SQRT
                || (graph.operator(v) == Operator.POWER
                        && graph.isConstant(graph.operand(v, 1))
                        && graph.value(graph.operand(v, 1)) == 0.5);
    }

    /** A sum of multiples of squares and products, without a constant. */
    private boolean isQuadraticForm(int v, boolean[] quadratic) {
        if (!graph.isLinear(v)) {
            return graph.operator(v) == Operator.SQUARE
                    || (graph.operator(v) == Operator.MULTIPLY && !positions.isNonnegative(v))
                    || (graph.isConstant(v) && graph.value(v) == 0);
        }
        for (int k = 0; k < graph.operator(v).arity(); k++) {
            if (graph.linearFactor(v, k) != 0 && !quadratic[graph.operand(v, k)]) {
                return false;
            }
        }
        return true;
    }

    private Kind classify(int v, boolean[] quadratic) {
        return switch (graph.operator(v)) {
            case ABS ->
                positions.isNonnegative(graph.operand(v, 0))
                        ? Kind.SMOOTH
                        : positions.of(v) == Positions.HARMS ? Kind.CONVEX : Kind.OTHER;
            case MAX -> positions.of(v) == Positions.HARMS ? Kind.CONVEX : Kind.OTHER;
            case MIN -> positions.of(v) == Positions.HELPS ? Kind.CONVEX : Kind.OTHER;
            case IF -> comparison(v) >= 0 ? Kind.CHOICE : Kind.SMOOTH;
            default -> isRoot(graph, v) && quadratic[graph.operand(v, 0)] ? Kind.NORM : Kind.SMOOTH;
        };
    }

    /** The inequality on which an if turns, or -1. */
    int comparison(int v) {
        int condition = graph.operand(v, 0);
        while (graph.operator(condition) == Operator.NOT) {
            condition = graph.operand(condition, 0);
        }
        return graph.operator(condition) == Operator.LESS || graph.operator(condition) == Operator.AT_MOST
                ? condition
                : -1;
    }

    Kind kind(int node) {
        return kinds[node];
    }

    boolean isMerged(int node) {
        return merged[node];
    }

    int count(Kind kind) {
        return counts[kind.ordinal()];
    }

    /** Whether extra variables alone make the model smooth. */
    public boolean areAllConvex() {
        return count(Kind.SMOOTH) + count(Kind.CONVEX) == kinds.length;
    }

    /** Whether replacing all of these does more than replacing the convex ones of the others. */
    public boolean offersMoreThan(Kinks others) {
        return count(Kind.OTHER) > 0 || hasNorms() || count(Kind.CONVEX) > others.count(Kind.CONVEX);
    }

    public boolean hasConvex() {
        return count(Kind.CONVEX) > 0;
    }

    boolean hasNorms() {
        return count(Kind.NORM) > 0;
    }

    /** Whether the model gains from a small norm, which draws the solution towards its apex. */
    public boolean seeksApex() {
        for (int v = 0; v < kinds.length; v++) {
            if (kinds[v] == Kind.NORM && positions.of(v) == Positions.HARMS) {
                return true;
            }
        }
        return false;
    }

    /** The values of the norms at x. */
    double[] norms(double[] x) {
        double[] values = graph.valuesAt(x);
        DoubleList norms = new DoubleList();
        for (int v = 0; v < kinds.length; v++) {
            if (kinds[v] == Kind.NORM && Double.isFinite(values[v])) {
                norms.add(values[v]);
            }
        }
        return norms.toArray();
    }

    /** Whether x lies at a kink that extra variables alone do not remove. */
    public boolean blocks(double[] x) {
        double[] values = graph.valuesAt(x);
        for (int v = 0; v < kinds.length; v++) {
            if (kinds[v] != Kind.SMOOTH && kinds[v] != Kind.CONVEX && isAt(v, values)) {
                return true;
            }
        }
        return false;
    }

    boolean isAt(int v, double[] values) {
        int node = graph.operator(v) == Operator.IF ? comparison(v) : v;
        boolean againstZero = kinds[v] == Kind.NORM || graph.operator(v) == Operator.ABS;
        double a = values[againstZero ? v : graph.operand(node, 0)];
        double b = againstZero ? 0 : values[graph.operand(node, 1)];
        return abs(a - b) <= NEAR * max(1, abs(a));
    }

    /**
     * Whether the guesses at ifs hold around x, and no norm is visibly smoothed there. One that the model wants small is
     * passed over: smoothing only lowers it, so that shows in the objective and the rows.
     */
    boolean isFaithfulAt(double[] x, double smoothing) {
        double[] values = graph.valuesAt(x);
        for (int v = 0; v < kinds.length; v++) {
            if (kinds[v] == Kind.NORM && positions.of(v) != Positions.HARMS && min(values[v], smoothing) > FINE) {
                return false;
            }
        }
        return choices == null || choices.holdAt(x);
    }

    boolean isGuessed() {
        return choices != null;
    }

    /** The kinks within other bounds, with each if written as the max or min that it seems to be around x. */
    public Kinks around(double[] x, Bounds variables) {
        Choices guessed = count(Kind.CHOICE) > 0 ? new Choices(this, x, true) : null;
        Functions rewritten = guessed == null ? functions : guessed.rewritten();
        Problem problem = model.problem().within(variables);
        return new Kinks(new Formulation(problem, Optional.of(rewritten), model.complements()), rewritten, guessed);
    }
}
