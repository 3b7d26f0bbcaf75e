package org.jalsolve.numerics.linalg;

import java.util.function.BooleanSupplier;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.linalg.Refinement.Goal;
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

    /** From here on the check of a wrong inertia is costly, and is left out for as long as the solves are accurate. */
    private static final double LEAST_FLOPS_TO_TRUST = 2e7;

    /** Below this many operations a factorisation does not repay compiling the vector kernel. */
    private static final double VECTOR_FLOPS = 2e7;

    private final boolean wantsBlas;
    private final boolean wantsMetis;
    private final int[] order;
    private final double flops;
    private final LowerTriangle matrix;
    private final Factors factors;
    private final Schedule schedule;
    private final Kernels[] kernels;
    private final Factorisation factorisation;
    private final TriangularSolves solves;
    private final Refinement refinement;
    private final double[] right;
    private final double[] solution;
    private final boolean[] expectsPositive;
    private final BooleanSupplier cancelled;
    private @Nullable Multifrontal stable;
    private Series series = Series.GENERAL;
    private boolean pivots;

    /** How often the static factors have had too many negative pivots. */
    private int refusals;

    /** Whether the last solve showed the static factors to be less than accurate. */
    private boolean neededRefinement;

    /** Analyses the pattern, which nobody may change afterwards, and sets aside the memory of the factors. */
    public SymmetricSolver(SymmetricPattern pattern, Resources resources) {
        Analysis analysis = Analysis.of(pattern, resources, Host.current().memo());
        wantsMetis = analysis.askedMetis();
        wantsBlas = analysis.wantsBlas();
        order = analysis.order();
        flops = analysis.flops();
        matrix = new LowerTriangle(analysis.layout());
        factors = new Factors(analysis.panels());
        cancelled = resources.cancelled();
        expectsPositive = new boolean[order.length];
        for (int k = 0; k < order.length; k++) {
            expectsPositive[k] = order[k] < pattern.positives();
        }
        schedule = Schedule.ofFactorisation(factors.panels, resources.threads());
        kernels = new Kernels[Math.min(resources.threads(), schedule.tasks().length)];
        for (int k = 0; k < kernels.length; k++) {
            kernels[k] = new Kernels(largeKernel());
        }
        factorisation = new Factorisation(matrix, factors, expectsPositive, schedule, kernels, cancelled);
        solves = new TriangularSolves(factors, resources.threads());
        refinement = new Refinement(matrix);
        right = new double[order.length];
        solution = new double[order.length];
    }

    /** One thread's kernel for large updates, if there are enough of them. */
    private @Nullable Kernel largeKernel() {
        return usesBlas() ? new BlasKernel() : flops >= VECTOR_FLOPS && VectorKernel.FAST ? new VectorKernel() : null;
    }

    /** Begins a new series of matrices, which owes nothing to the earlier ones. */
    public void restart(Series next) {
        series = next;
        pivots = next == Series.NEEDS_PIVOTING;
        refusals = 0;
        matrix.forgetScale();
        neededRefinement = false;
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
        refinement.forget();
        if (pivots) {
            return stable().run(factorisation.mostNegatives);
        }
        if (factorisation.run()) {
            return true;
        }
        if (series == Series.GENERAL && trustsRefusal()) {
            return false;
        }
        double before = factors.regularisation;
        if (regularise()) {
            return true;
        }
        factors.regularisation = before;
        pivots = stable().run(factorisation.mostNegatives);
        return pivots;
    }

    /** A nonconvex model is refused again and again, so the checks thin out while they agree. */
    private boolean trustsRefusal() {
        return (flops >= LEAST_FLOPS_TO_TRUST && !neededRefinement) || Integer.bitCount(++refusals) != 1;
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
            stable = new Multifrontal(matrix, factors.panels, expectsPositive, schedule, kernels, cancelled);
        }
        return stable;
    }

    /**
     * Overwrites b with the solution.
     *
     * @param roughly whether about four digits will do, which is all that the choice of a parameter needs
     * @return false if the solve had to factorise again, and then found too many negative pivots after all
     */
    public boolean solve(double[] b, boolean roughly) {
        permute(b);

        boolean accurate = refinement.solve(pivots ? stable() : solves, roughly ? Goal.ROUGH : goal(), right, solution);
        if (!accurate && !pivots && regularise()) {
            accurate = refinement.solve(solves, goal(), right, solution);
        }
        if (!accurate && !pivots && stable().run(Integer.MAX_VALUE)) {
            pivots = true;
            refinement.solve(stable(), goal(), right, solution);
        }
        neededRefinement = !refinement.needsNone();
        permuteBack(b);
        return !pivots || stable().hasAtMostNegatives(factorisation.mostNegatives);
    }

    /** Whether the rough solves with these factors are as good as the others. */
    public boolean roughSolvesAreExact() {
        return refinement.needsNone();
    }

    private Goal goal() {
        return !pivots && factors.regularisation > 0 ? Goal.LOOSE : Goal.TIGHT;
    }

    private void permute(double[] b) {
        double[] scale = matrix.scale;
        for (int k = 0; k < scale.length; k++) {
            right[k] = b[order[k]] * scale[k];
        }
    }

    private void permuteBack(double[] b) {
        double[] scale = matrix.scale;
        for (int k = 0; k < scale.length; k++) {
            b[order[k]] = solution[k] * scale[k];
        }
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

    /** For the log: each native library that the matrix was large enough for, after a comma. */
    public String libraries() {
        return (wantsBlas ? ", " + OpenBlas.description() : "") + (wantsMetis ? ", " + Metis.description() : "");
    }

    boolean usesBlas() {
        return wantsBlas && OpenBlas.isLoaded();
    }
}
