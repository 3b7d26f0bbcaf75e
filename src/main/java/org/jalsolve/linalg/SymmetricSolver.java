package org.jalsolve.linalg;

/** Factorises and solves matrices of one pattern. It serves one caller at a time. */
public final class SymmetricSolver {
    private final int[] order;
    private final double flops;
    private final LowerTriangle matrix;
    private final Factors factors;
    private final Factorisation factorisation;
    private final Refinement refinement;
    private final double[] right;
    private final double[] solution;

    /** Does the whole symbolic analysis, and sets aside the memory of the factors. */
    public SymmetricSolver(SymmetricPattern pattern, Resources resources) {
        Adjacency graph = Adjacency.of(pattern);
        EliminationTree tree = Ordering.choose(graph, pattern, resources);
        order = tree.order();
        flops = tree.flops();
        matrix = new LowerTriangle(pattern, graph, order);
        factors = new Factors(new Supernodes(tree, matrix));
        boolean[] expectsPositive = new boolean[order.length];
        for (int k = 0; k < order.length; k++) {
            expectsPositive[k] = order[k] < pattern.positives();
        }
        factorisation = new Factorisation(matrix, factors, expectsPositive, flops, resources);
        refinement = new Refinement(matrix, factors);
        right = new double[order.length];
        solution = new double[order.length];
    }

    /**
     * Factorises the matrix with these entries, listed as in the pattern.
     *
     * @return whether there are no more negative pivots than expected, wherever they fall; if there are,
     *     the work stops early and {@link #solve} must not be called
     */
    public boolean factorise(double[] entries) {
        matrix.load(entries);
        return factorisation.run();
    }

    /** Overwrites b with the solution. */
    public void solve(double[] b) {
        for (int k = 0; k < order.length; k++) {
            right[k] = b[order[k]] * matrix.scale[k];
        }
        refinement.solve(right, solution);
        for (int k = 0; k < order.length; k++) {
            b[order[k]] = solution[k] * matrix.scale[k];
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

    public boolean usesBlas() {
        return factorisation.usesBlas();
    }
}
