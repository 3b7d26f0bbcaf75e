package org.jalsolve.solve.reformulation.presolve;

import static java.lang.Math.max;

import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Substitution;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.reformulation.Reformulation;
import org.jalsolve.solve.result.Solution;

/**
 * Carries out the {@link Eliminations} of a model. With the Java evaluator the expressions are rewritten in the roots
 * that remain. With another, variables are only fixed or bounded, and the rows that did so lose their bounds.
 */
final class LinearReduction implements Reformulation {
    private final Problem whole;
    private final Eliminations found;

    /** Each variable in terms of the reduced model's. */
    private final Substitution map;

    private final int[] keptVariables;
    private final int[] keptRows;
    private final Functions functions;
    private final Formulation reduced;

    private LinearReduction(Formulation model, Eliminations found) {
        boolean rewrites = canRewrite(model);
        whole = model.problem();
        functions = model.functions().orElseThrow();
        this.found = found;
        IntList variables = new IntList();
        int[] target = new int[whole.n()];
        double[] factor = found.factor.clone();
        double[] offset = found.offset.clone();
        for (int j = 0; j < target.length; j++) {
            if (found.root[j] == j || !rewrites) {
                target[j] = variables.size();
                factor[j] = 1;
                offset[j] = 0;
                variables.add(j);
            } else {
                target[j] = found.root[j] < 0 ? -1 : target[found.root[j]];
            }
        }
        IntList rows = new IntList();
        for (int i = 0; i < whole.m(); i++) {
            if (!found.removedRows[i] || !rewrites) {
                rows.add(i);
            }
        }
        keptVariables = variables.toArray();
        keptRows = rows.toArray();
        map = new Substitution(target, factor, offset, keptVariables.length);
        Bounds bounds = RootBounds.of(map, found.bounds, whole.variables()).bounds();
        reduced = rewrites ? rewritten(model, bounds) : model.with(whole.withBounds(bounds, freedRows()));
    }

    static boolean canRewrite(Formulation model) {
        return model.problem().evaluator() instanceof Tape;
    }

    /**
     * Empty if there is nothing to remove. No variables are joined if their bounds then contradict each other, or if
     * the mean of their starts lies outside the model's domain.
     */
    static Optional<Reformulation> of(Formulation model) {
        if (model.functions().isEmpty()) {
            return Optional.empty();
        }
        Eliminations found = new Eliminations(model, canRewrite(model));
        if (found.joinsVariables()) {
            LinearReduction joined = new LinearReduction(model, found);
            if (canStart(joined.reduced.problem())) {
                return Optional.of(joined);
            }
            found = new Eliminations(model, false);
        }
        boolean folds = canRewrite(model) && model.problem().variables().equalities() > 0;
        return folds || found.removesRows() ? Optional.of(new LinearReduction(model, found)) : Optional.empty();
    }

    private static boolean canStart(Problem problem) {
        if (problem.variables().firstEmpty() >= 0) {
            return false;
        }
        Solution at = Solution.evaluated(problem, problem.start().x());
        return Double.isFinite(at.objective()) && Vectors.allFinite(at.rows());
    }

    private Bounds freedRows() {
        Bounds rows = whole.rows().copy();
        for (int i = 0; i < whole.m(); i++) {
            if (found.removedRows[i]) {
                rows.free(i);
            }
        }
        return rows;
    }

    private Formulation rewritten(Formulation model, Bounds bounds) {
        Functions rewritten = map.apply(functions, keptRows);
        int[] complements = new int[keptRows.length];
        for (int r = 0; r < complements.length; r++) {
            int j = model.complements()[keptRows[r]];
            complements[r] = j < 0 ? -1 : map.target()[j];
        }
        Problem problem = new Problem(
                new Tape(rewritten),
                rewritten.hasConstantObjective() ? Problem.Goal.SATISFY : whole.goal(),
                bounds,
                whole.rows().picked(keptRows),
                forward(whole.start()),
                whole.scaling().picked(keptVariables, keptRows),
                whole.names().picked(keptVariables, keptRows));
        return new Formulation(problem, Optional.of(rewritten), complements);
    }

    @Override
    public Formulation model() {
        return reduced;
    }

    @Override
    public Metric forward(Metric metric) {
        return metric.picked(keptVariables, keptRows);
    }

    /** Bounds that the removed rows contradict give way to the nearest that they allow. */
    @Override
    public Bounds forward(Bounds variables) {
        Bounds own = reduced.problem().variables();
        Bounds asked = RootBounds.of(map, found.bounds, variables).bounds();
        for (int k = 0; k < own.size(); k++) {
            asked.lower()[k] = own.nearest(k, asked.lower()[k]);
            asked.upper()[k] = max(asked.lower()[k], own.nearest(k, asked.upper()[k]));
        }
        return asked;
    }

    /** A root starts at the mean of what its tree's variables say. A start of 0 is the default, and says nothing. */
    @Override
    public Start forward(Start start) {
        double[] x = new double[keptVariables.length];
        double[] z = new double[x.length];
        int[] votes = new int[x.length];
        boolean hasBoundMultipliers = Vectors.normInf(start.z()) > 0;
        for (int j = 0; j < whole.n(); j++) {
            int k = map.target()[j];
            if (k >= 0 && start.x()[j] != 0) {
                votes[k]++;
                x[k] += (map.invert(j, start.x()[j]) - x[k]) / votes[k];
            }
            if (k >= 0 && hasBoundMultipliers) {
                z[k] += map.factor()[j] * (start.z()[j] - found.slopeOfBoundingRows(j, start.y()));
            }
        }
        return new Start(x, Vectors.picked(start.y(), keptRows), z);
    }

    @Override
    public double[] back(double[] x) {
        return map.expand(x);
    }

    @Override
    public Solution back(Solution solution, Bounds variables, boolean withObjective) {
        Problem bounded = whole.within(variables);
        Solution at = Solution.evaluated(bounded, map.expand(solution.x()));
        Vectors.scatter(solution.y(), keptRows, at.y());
        Multipliers multipliers =
                new Multipliers(withObjective ? bounded : bounded.withoutObjective(), functions, found, at);
        RootBounds roots = RootBounds.of(map, found.bounds, variables);
        for (int k = 0; k < keptVariables.length; k++) {
            int j = roots.owner(k, solution.z()[k]);
            if (j >= 0 && found.root[j] >= 0) {
                multipliers.pressBound(j, solution.z()[k] / map.factor()[j]);
            }
        }
        multipliers.balanceEliminated();
        return at.withErrors(solution.errors());
    }
}
