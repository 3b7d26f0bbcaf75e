package org.jalsolve.linalg;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Factorises and solves matrices of one pattern. It serves one caller at a time.
 *
 * <p>Pivots in a static order are fast, but can be wrong. So each solve is judged by its residual, and a wrong inertia
 * is checked against the stable factorisation. Once the static one is caught out, it is regularised if it is large,
 * and if that fails too the stable one takes over.
 */
public final class SymmetricSolver {
    /** Regularised factors are stable enough to precondition the true matrix, and on a large one much cheaper than pivots. */
    private static final double REGULARISATION = 1e-8;

    private static final double LEAST_FLOPS_TO_REGULARISE = 1e8;

    private final int[] order;
    private final double flops;
    private final LowerTriangle matrix;
    private final Factors factors;
    private final Factorisation factorisation;
    private final Refinement refinement;
    private final double[] right;
    private final double[] solution;
    private final boolean[] expectsPositive;
    private final BooleanSupplier cancelled;
    private @Nullable Multifrontal stable;
    private boolean pivots;

    /** How often the static factors have had too many negative pivots. */
    private int refusals;

    /** Does the whole symbolic analysis, and sets aside the memory of the factors. */
    public SymmetricSolver(SymmetricPattern pattern, Resources resources) {
        Adjacency graph = Adjacency.of(pattern);
        EliminationTree tree = Ordering.choose(graph, pattern, resources);
        order = tree.order();
        flops = tree.flops();
        matrix = new LowerTriangle(pattern, graph, order);
        factors = new Factors(new Supernodes(tree, matrix));
        cancelled = resources.cancelled();
        expectsPositive = new boolean[order.length];
        for (int k = 0; k < order.length; k++) {
            expectsPositive[k] = order[k] < pattern.positives();
        }
        factorisation = new Factorisation(matrix, factors, expectsPositive, flops, resources);
        refinement = new Refinement(matrix);
        right = new double[order.length];
        solution = new double[order.length];
    }

    /** Begins a new series of matrices, with the static factorisation or at once with the stable one. */
    public void restart(boolean withPivoting) {
        pivots = withPivoting;
        refusals = 0;
        factors.regularisation = 0;
    }

    /** Whether the stable factorisation is in use. */
    public boolean pivots() {
        return pivots;
    }

    /**
     * Factorises the matrix with these entries, listed as in the pattern.
     *
     * @return whether there are no more negative pivots than expected, wherever they fall; if there are,
     *     the work stops early and {@link #solve} must not be called
     */
    public boolean factorise(double[] entries) {
        matrix.load(entries);
        if (pivots) {
            return stable().run(factorisation.mostNegatives());
        }
        if (factorisation.run()) {
            return true;
        }
        // A nonconvex model is refused again and again, so the checks thin out while they agree.
        refusals++;
        if (Integer.bitCount(refusals) != 1 || !stable().run(factorisation.mostNegatives())) {
            return false;
        }
        pivots = !regularise();
        return true;
    }

    /** Factorises again with regularisation, unless that is in use already, and tells whether the inertia is then right. */
    private boolean regularise() {
        if (factors.regularisation > 0 || flops < LEAST_FLOPS_TO_REGULARISE) {
            return false;
        }
        factors.regularisation = REGULARISATION;
        return factorisation.run();
    }

    private Multifrontal stable() {
        if (stable == null) {
            stable = new Multifrontal(matrix, factors.panels, expectsPositive, cancelled);
        }
        return stable;
    }

    /**
     * Overwrites b with the solution.
     *
     * @return false if the solve had to factorise again, and then found too many negative pivots after all
     */
    public boolean solve(double[] b) {
        for (int k = 0; k < order.length; k++) {
            right[k] = b[order[k]] * matrix.scale[k];
        }
        boolean accurate =
                refinement.solve(pivots ? stable() : factors, !pivots && factors.regularisation > 0, right, solution);
        if (!accurate && !pivots && regularise()) {
            accurate = refinement.solve(factors, true, right, solution);
        }
        if (!accurate && !pivots && stable().run(Integer.MAX_VALUE)) {
            pivots = true;
            refinement.solve(stable(), false, right, solution);
        }
        for (int k = 0; k < order.length; k++) {
            b[order[k]] = solution[k] * matrix.scale[k];
        }
        return !pivots || stable().hasAtMostNegatives(factorisation.mostNegatives());
    }

    /** The number of stored entries of L. */
    public int factorSize() {
        return factors.l.length;
    }

    /** The floating-point operations of one factorisation, not counting those on stored zeros. */
    public double flops() {
        return flops;
    }

    public int threads() {
        return factorisation.threads();
    }

    public boolean usesBlas() {
        return factorisation.usesBlas();
    }
}
