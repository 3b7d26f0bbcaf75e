package org.jalsolve.numerics.linalg;

/** The numbers of L and D. */
final class Factors {
    final Supernodes panels;

    /** The panels of L, whose unit diagonal is implied. */
    final double[] l;

    final double[] pivots;

    /** What is added to each diagonal entry of the equilibrated matrix, with its expected sign, before it is factorised. */
    double regularisation;

    Factors(Supernodes panels) {
        this.panels = panels;
        l = new double[panels.offset[panels.count]];
        pivots = new double[panels.first[panels.count]];
    }
}
