package org.jalsolve.solve.engine.core;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.host.Team;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.numerics.linalg.Series;
import org.jalsolve.numerics.linalg.SymmetricPattern;
import org.jalsolve.numerics.linalg.SymmetricSolver;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Effort.Work;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of every Newton step, with positive diagonal matrices P and D:
 *
 * <pre>
 * [ H + P   J' ]
 * [ J       -D ]
 * </pre>
 *
 * The border of a Hessian with links stands between the two blocks. The pattern is analysed once, at
 * the first factorisation, and then serves every attempt, whatever its bounds: a fixed variable
 * gets a row of the identity.
 */
public final class NewtonSystem {
    /** The evaluations, solves and vector work of a step cost about this many operations for each entry of the matrix. */
    private static final double WORK_AN_ENTRY = 500;

    /** With so many operations for each entry of the factors, a factorisation takes as long as about five solves. */
    private static final double WORK_A_CHEAP_SOLVE = 125;

    private static final int MOST_CHEAP_SOLVES = 3;

    /** The analysis of a matrix with this many entries repays a thread. */
    private static final int LEAST_TO_OVERLAP = 50_000;

    private final Problem problem;
    private final Resources resources;
    private final int n;
    private final int m;
    /** The index of the first row of J. */
    private final int firstRow;
    /** P, D, H and J, in that order. */
    private final double[] entries;

    private final double[] vector;
    private @Nullable SymmetricSolver solver;
    private boolean announced;
    private Series series = Series.GENERAL;

    /** Where the current attempt's entries lie in the matrix, or null if it fixes no variable. */
    private FreeVariables.@Nullable Origins origins;

    public NewtonSystem(Problem problem, Resources resources) {
        this.problem = problem;
        this.resources = resources;
        n = problem.n();
        m = problem.m();
        Pattern hessian = problem.evaluator().hessianPattern().lower();
        firstRow = hessian.rows();
        entries = new double
                [Math.addExact(n + m + problem.evaluator().jacobianPattern().size(), hessian.size())];
        vector = new double[firstRow + m];
    }

    /** Begins an attempt on this view of the problem. Its vectors and matrices then have only the free variables. */
    public void begin(FreeVariables view, Series next) {
        series = next;
        if (solver != null) {
            solver.restart(series);
        }
        origins = view.origins().orElse(null);
        if (origins != null) {
            Arrays.fill(entries, 0);
            Arrays.fill(entries, 0, n, 1);
        }
    }

    /**
     * Factorises the matrix of the problem's current derivatives.
     *
     * @return whether it has at most m negative eigenvalues, so that its steps lead downhill
     * @throws CancellationException once the budget is spent
     */
    public boolean factorise(Context context, ScaledProblem scaled, double[] primal, double[] dual) {
        return factorise(context, scaled.hessian().values(), scaled.jacobian(), primal, dual);
    }

    /** The same for other entries of H and J. */
    public boolean factorise(Context context, double[] hessian, double[] jacobian, double[] primal, double[] dual) {
        SymmetricSolver analysed = solver(context);
        long began = System.nanoTime();

        place(primal, origins == null ? null : origins.variables(), n, entries, 0);
        for (int i = 0; i < m; i++) {
            entries[n + i] = -dual[i];
        }
        int firstOfJacobian =
                entries.length - problem.evaluator().jacobianPattern().size();
        place(hessian, origins == null ? null : origins.hessian(), hessian.length, entries, n + m);
        place(jacobian, origins == null ? null : origins.jacobian(), jacobian.length, entries, firstOfJacobian);
        boolean pivoted = analysed.pivots();
        boolean convex = analysed.factorise(entries);
        notePivoting(context, pivoted);
        context.effort().record(Work.FACTORISATION, began);
        return convex;
    }

    /**
     * Overwrites the right-hand side, the first n entries of one array and the first m of the other, with the solution.
     *
     * @return false if the solve shows that the matrix was not convex after all
     */
    public boolean solve(Context context, double[] top, double[] bottom) {
        return solve(context, top, bottom, false);
    }

    /** Whether the rough solves with the current factors are exact all the same. */
    boolean roughSolvesAreExact() {
        return solver != null && solver.roughSolvesAreExact();
    }

    /** As the other solve, but perhaps only to a few digits. */
    boolean solve(Context context, double[] top, double[] bottom, boolean roughly) {
        long began = System.nanoTime();
        Arrays.fill(vector, 0, firstRow, 0);
        place(top, origins == null ? null : origins.variables(), n, vector, 0);
        System.arraycopy(bottom, 0, vector, firstRow, m);
        boolean pivoted = solver(context).pivots();
        boolean convex = solver(context).solve(vector, roughly);
        notePivoting(context, pivoted);
        if (origins == null) {
            System.arraycopy(vector, 0, top, 0, n);
        } else {
            Vectors.gather(vector, origins.variables(), top);
        }
        System.arraycopy(vector, firstRow, bottom, 0, m);
        context.effort().record(Work.SOLVE, began);
        return convex;
    }

    private void notePivoting(Context context, boolean before) {
        if (!before && solver(context).pivots()) {
            context.account().note("The factors are inaccurate in their static order. Pivoting from here on.");
        }
    }

    /** Copies values to their positions after the offset, or without positions the first so many. */
    private static void place(double[] values, int @Nullable [] positions, int count, double[] target, int offset) {
        if (positions == null) {
            System.arraycopy(values, 0, target, offset, count);
            return;
        }
        for (int k = 0; k < positions.length; k++) {
            target[offset + positions[k]] = values[k];
        }
    }

    /** How many more solves a step can afford, if they may save a factorisation. */
    public int cheapSolves() {
        return solver == null
                ? 0
                : (int) Math.min(MOST_CHEAP_SOLVES, solver.flops() / (WORK_A_CHEAP_SOLVE * solver.factorSize()));
    }

    /** A rough count of the operations of one iteration, which unlike a clock gives the same decisions in every run. */
    public double workOfAStep() {
        return WORK_AN_ENTRY * entries.length + (solver == null ? 0 : solver.flops());
    }

    /** Does the caller's own work, and meanwhile analyses a large pattern on another thread. */
    public <T> T analysingDuring(Context context, Supplier<T> own) {
        if (solver != null || entries.length < LEAST_TO_OVERLAP) {
            return own.get();
        }
        return Team.overlap(resources.threads(), own, () -> {
            try {
                analyse(context);
            } catch (CancellationException spent) {
                // The attempt ends at its first factorisation.
            }
        });
    }

    private SymmetricSolver analyse(Context context) {
        long began = System.nanoTime();
        SymmetricSolver analysed = new SymmetricSolver(pattern(), resources);
        analysed.restart(series);
        context.effort().record(Work.ANALYSIS, began);
        solver = analysed;
        return analysed;
    }

    private SymmetricSolver solver(Context context) {
        SymmetricSolver solver = this.solver == null ? analyse(context) : this.solver;
        if (!announced) {
            announced = true;
            context.account()
                    .note("Factors: " + solver.factorSize() + " entries, " + Numbers.brief(solver.flops())
                            + " operations, " + Numbers.count(solver.threads(), "thread")
                            + solver.libraries());
        }
        return solver;
    }

    private SymmetricPattern pattern() {
        HessianPattern hessian = problem.evaluator().hessianPattern();
        int positives = n + hessian.links();
        int[] rows = new int[entries.length];
        int[] columns = new int[entries.length];
        for (int k = 0; k < n + m; k++) {
            rows[k] = k < n ? k : firstRow + k - n;
            columns[k] = rows[k];
        }
        int next = list(hessian.lower(), 0, n + m, rows, columns);
        list(problem.evaluator().jacobianPattern(), firstRow, next, rows, columns);
        boolean[] weak = new boolean[vector.length];
        for (int k = positives; k < weak.length; k++) {
            weak[k] = k < firstRow || problem.rows().isEquality(k - firstRow);
        }
        return new SymmetricPattern(vector.length, rows, columns, positives, weak);
    }

    private static int list(Pattern block, int rowOffset, int first, int[] rows, int[] columns) {
        for (int i = 0; i < block.rows(); i++) {
            Arrays.fill(rows, first + block.start()[i], first + block.start()[i + 1], rowOffset + i);
        }
        System.arraycopy(block.index(), 0, columns, first, block.size());
        return first + block.size();
    }
}
