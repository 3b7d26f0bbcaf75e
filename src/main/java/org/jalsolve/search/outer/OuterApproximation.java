package org.jalsolve.search.outer;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.convexity.Epigraph;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.propagation.Propagation;
import org.jalsolve.numerics.lp.Basis;
import org.jalsolve.numerics.lp.DualSimplex;
import org.jalsolve.numerics.lp.DualSimplex.Ending;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.tree.Node;
import org.jalsolve.search.tree.Relaxation;
import org.jalsolve.search.tree.Relaxed;
import org.jalsolve.search.tree.Relaxed.Kind;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.search.tree.Worker;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.judge.CostSteps;
import org.jalsolve.solve.judge.LinearBound;
import org.jalsolve.solve.result.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Relaxes a model by one linear program, which gains tangents wherever the tree finds it too weak, and at the
 * solution for each integer point (Quesada and Grossmann, Computers and Chemical Engineering 16, 1992).
 */
public final class OuterApproximation implements Relaxation {
    /** Tangents close in too slowly on a term with more variables. */
    private static final int WIDEST_TERM = 8;

    /** The violation that a tangent must remove: at a fractional point, at the root, and at an integer point. */
    private static final double ROUGH = 0.05;

    private static final double AT_ROOT = 1e-4;
    private static final double FINE = 1e-6;

    /** The rounds of tangents at those three. */
    private static final int NODE_ROUNDS = 1;

    private static final int ROOT_ROUNDS = 2;
    private static final int INTEGER_ROUNDS = 30;

    /** The root takes rounds of cuts until so many in a row have added less than this share to what all have gained. */
    private static final int STALLED_ROUNDS = 3;

    private static final double STALL = 0.01;
    private static final int MOST_CUT_ROUNDS = 50;

    /** A row leaves the program after so many solves in which it was not tight: in the tree, and at the root. */
    private static final int PATIENCE = 30;

    private static final int ROOT_PATIENCE = 4;

    /** A solve may take so many steps for each row and column. */
    private static final int STEPS_A_LINE = 5;

    /** A solve goes past the cutoff by this share, since the judge's bound is a little lower than the program's. */
    private static final double MARGIN = 1e-8;

    private final boolean isConvex;
    private final Epigraph epigraph;
    private final Discrete discrete;
    private final Propagation propagation;
    private final LinearModel model;
    private final CostSteps steps;
    private final Tangents tangents;
    private final double[] inside;
    private final double[] sizes;
    private final DualSimplex program;
    private final Bounds columns;
    private final double[] noCost;

    /** The rows that stay for good: the model's and the root's. */
    private int lasting;

    private @Nullable Basis current;
    private long work;

    private OuterApproximation(
            Formulation source,
            boolean isConvex,
            Epigraph epigraph,
            RowSlack slack,
            double[] units,
            double[] relaxed,
            double cutoff) {
        this.isConvex = isConvex;
        this.epigraph = epigraph;
        discrete = source.discrete();
        propagation = new Propagation(source, slack, Propagation.Intervals.NONE);
        model = LinearModel.of(epigraph, discrete, slack, cutoff);
        steps = new CostSteps(model.cost(), model.integer());
        columns = model.box().copy();
        noCost = new double[columns.size() + 1];
        tangents = new Tangents(epigraph, discrete, model.box(), model.implications());
        inside = epigraph.extended(relaxed);
        sizes = ColumnSizes.of(epigraph, model, tangents, inside, units);
        program = new DualSimplex(sizes);
        program.setCost(model.cost());
        model.rows().forEach(program::add);
        lasting = program.rows();
        refineAt(relaxed);
    }

    /**
     * Empty if the model does not suit the method.
     *
     * @param isConvex whether the model is; if not, the relaxation stays loose even where the integers are fixed
     * @param box the root's
     * @param relaxed the solution of its continuous relaxation
     */
    public static Optional<OuterApproximation> of(
            Worker worker, Formulation source, boolean isConvex, Bounds box, double[] relaxed, double cutoff) {
        return Epigraph.of(source.functions().orElseThrow(), source.problem(), box)
                .filter(epigraph -> Tangents.widestTerm(epigraph) <= WIDEST_TERM)
                .map(epigraph -> new OuterApproximation(
                        source,
                        isConvex,
                        epigraph,
                        worker.judge.slack(),
                        worker.search.metric().variables(),
                        relaxed,
                        cutoff));
    }

    /**
     * Tightens the program by rounds of cuts, and narrows the root's box. The result has no bound if the program has failed.
     *
     * @param mostWork for the first solve, and as much again for the cuts
     */
    public Relaxed solveRoot(Bounds box, double cutoff, Budget budget, long mostWork) {
        for (int j = 0; j < box.size(); j++) {
            box.narrow(j, model.box().lower()[j], model.box().upper()[j]);
        }
        program.stopWhen(() -> budget.isSpent() || program.work() > mostWork);
        Relaxed relaxed = relax(box.copy(), null, cutoff, INTEGER_ROUNDS, ROUGH);
        program.stopWhen(budget::isSpent);
        if (relaxed.kind() == Kind.FAILED && !relaxed.isPruned(cutoff)) {
            return new Relaxed(Kind.FAILED, Bound.NONE, relaxed.warm());
        }
        double size = abs(
                Double.isFinite(cutoff)
                        ? cutoff
                        : Vectors.dot(
                                sizes,
                                Arrays.stream(model.cost()).map(Math::abs).toArray()));
        double first = relaxed.bound().cost();
        for (int round = 0, stalled = 0;
                round < MOST_CUT_ROUNDS
                        && stalled < STALLED_ROUNDS
                        && relaxed.isPromising(cutoff)
                        && program.work() < 2 * mostWork
                        && !budget.isSpent();
                round++) {
            List<Row> cuts = new Separation(model, program, sizes).cuts();
            program.removeIdle(lasting, ROOT_PATIENCE);
            cuts.forEach(program::add);
            double before = relaxed.bound().cost();
            relaxed = relax(box.copy(), null, cutoff, ROOT_ROUNDS, AT_ROOT);
            stalled = relaxed.bound().cost() - before > STALL * (before - first) + FINE * max(abs(before), size)
                    ? 0
                    : stalled + 1;
        }
        program.removeIdle(lasting, 1);
        lasting = program.rows();
        return relaxed;
    }

    @Override
    public Propagation propagation() {
        return propagation;
    }

    @Override
    public Relaxed solve(Bounds box, Node node, double cutoff) {
        return relax(box, node.warm().basis(), cutoff, NODE_ROUNDS, ROUGH);
    }

    @Override
    public Relaxed estimate(Bounds box, Warm from, double cutoff) {
        return relax(box, from.basis(), cutoff, 0, ROUGH);
    }

    private Relaxed relax(Bounds box, @Nullable Basis from, double cutoff, int rounds, double tolerance) {
        if (model.refutation().reaches(cutoff)) {
            return new Relaxed(Kind.FAILED, model.refutation(), Warm.at(box.projected(inside), null));
        }
        System.arraycopy(box.lower(), 0, columns.lower(), 0, box.size());
        System.arraycopy(box.upper(), 0, columns.upper(), 0, box.size());
        program.setBounds(columns.lower(), columns.upper());
        if (from != null && from != current) {
            program.restore(from);
            program.removeIdle(lasting, PATIENCE);
        }
        current = null;
        Ending ending = solve(cutoff);
        double[] x = program.point();
        for (int round = 0; ending == Ending.OPTIMAL || ending == Ending.UNBOUNDED; round++) {
            boolean isWhole = discrete.holdsAt(x);
            List<Row> cuts = round < (isWhole || ending == Ending.UNBOUNDED ? INTEGER_ROUNDS : rounds)
                    ? separate(x, isWhole ? FINE : tolerance)
                    : List.of();
            if (cuts.isEmpty()) {
                break;
            }
            cuts.forEach(program::add);
            ending = solve(cutoff);
            x = program.point();
        }
        return judged(ending, x, box, cutoff);
    }

    private Ending solve(double cutoff) {
        double constant = model.cost()[columns.size()];
        return program.solve(
                steps.enoughFor(cutoff) - constant + MARGIN * (abs(cutoff) + abs(constant)),
                STEPS_A_LINE * (columns.size() + program.rows()));
    }

    private List<Row> separate(double[] x, double tolerance) {
        work += 20L * epigraph.terms().graph().size();
        return tangents.separate(x, inside, sizes, tolerance);
    }

    /** The program's ending counts for nothing: the bound is what the judge makes of its multipliers. */
    private Relaxed judged(Ending ending, double[] x, Bounds box, double cutoff) {
        boolean isRay = ending == Ending.INFEASIBLE;
        LinearBound check =
                new LinearBound(isRay ? noCost : model.cost(), program::row, program.multipliers(), columns, x);
        Bound bound = isRay ? check.asContradiction() : check.onCost(steps, cutoff);
        if (ending == Ending.CUT_OFF && !bound.reaches(cutoff)) {
            return judged(solve(Double.POSITIVE_INFINITY), program.point(), box, cutoff);
        }
        double[] point = Arrays.copyOf(x, box.size());
        if (ending != Ending.OPTIMAL || bound.reaches(cutoff)) {
            return new Relaxed(Kind.FAILED, bound, Warm.at(point, null));
        }
        check.narrow(box, discrete.integers(), steps.enoughFor(cutoff));
        current = program.basis();
        return new Relaxed(Kind.SOLVED, bound, Warm.at(point, current));
    }

    @Override
    public boolean refineAt(double[] x) {
        List<Row> cuts = separate(model.box().projected(epigraph.extended(x)), Double.NEGATIVE_INFINITY);
        cuts.forEach(program::add);
        return !cuts.isEmpty();
    }

    @Override
    public boolean isConvex() {
        return isConvex;
    }

    @Override
    public long work() {
        return work + program.work() + propagation.work();
    }
}
