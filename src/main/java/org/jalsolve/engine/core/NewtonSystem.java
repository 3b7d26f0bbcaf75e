package org.jalsolve.engine.core;

import java.util.Arrays;
import org.jalsolve.linalg.Resources;
import org.jalsolve.linalg.SymmetricPattern;
import org.jalsolve.linalg.SymmetricSolver;
import org.jalsolve.problem.Effort.Task;
import org.jalsolve.problem.HessianPattern;
import org.jalsolve.problem.Numbers;
import org.jalsolve.problem.Pattern;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.ScaledProblem;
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
 * the first factorisation, and then serves every solve of the problem.
 */
public final class NewtonSystem {
    /** The evaluations, solves and vector work of a step cost about this many operations for each entry of the matrix. */
    private static final double WORK_AN_ENTRY = 500;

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

    /**
     * Factorises the matrix of the problem's current derivatives.
     *
     * @return whether it has at most m negative eigenvalues, so that its steps lead downhill
     * @throws java.util.concurrent.CancellationException once the budget is spent
     */
    public boolean factorise(Context context, ScaledProblem scaled, double[] primal, double[] dual) {
        SymmetricSolver analysed = solver(context);
        long began = System.nanoTime();
        double[] hessian = scaled.hessian().values();
        System.arraycopy(primal, 0, entries, 0, n);
        for (int i = 0; i < m; i++) {
            entries[n + i] = -dual[i];
        }
        System.arraycopy(hessian, 0, entries, n + m, hessian.length);
        System.arraycopy(scaled.jacobian(), 0, entries, n + m + hessian.length, scaled.jacobian().length);
        boolean convex = analysed.factorise(entries);
        context.effort().record(Task.FACTORISATION, began);
        return convex;
    }

    /** Overwrites the right-hand side, the first n entries of one array and the first m of the other, with the solution. */
    public void solve(Context context, double[] top, double[] bottom) {
        long began = System.nanoTime();
        System.arraycopy(top, 0, vector, 0, n);
        Arrays.fill(vector, n, firstRow, 0);
        System.arraycopy(bottom, 0, vector, firstRow, m);
        solver(context).solve(vector);
        System.arraycopy(vector, 0, top, 0, n);
        System.arraycopy(vector, firstRow, bottom, 0, m);
        context.effort().record(Task.SOLVE, began);
    }

    /** A rough count of the operations of one iteration, which unlike a clock gives the same decisions in every run. */
    public double workOfAStep() {
        return WORK_AN_ENTRY * entries.length + (solver == null ? 0 : solver.flops());
    }

    private SymmetricSolver solver(Context context) {
        if (solver == null) {
            long began = System.nanoTime();
            solver = new SymmetricSolver(pattern(), resources);
            context.effort().record(Task.ANALYSIS, began);
            context.observer()
                    .onNote("Factors: " + solver.factorSize() + " entries, " + Numbers.brief(solver.flops())
                            + " operations, " + Numbers.count(solver.threads(), "thread")
                            + (solver.usesBlas() ? ", OpenBLAS" : ""));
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
