/**
 * Solves sparse symmetric systems whose pivots have known signs, by a supernodal LDL' factorisation
 * that never moves a pivot. Where that proves wrong, a multifrontal one with 1×1 and 2×2 pivots takes over.
 *
 * <p>{@link org.jalsolve.numerics.linalg.SymmetricSolver} is the only way in. It analyses a pattern once
 * (ordering, elimination tree, supernodes) and then, for each set of values, equilibrates,
 * factorises, counts the inertia and solves with refinement. An <i>order</i> lists the nodes as they
 * are eliminated; a <i>position</i> is a node's place in it. T. A. Davis, "Direct Methods for Sparse
 * Linear Systems" (SIAM, 2006) has the background.
 *
 * <p>OpenBLAS and METIS are used through JNA where the machine has them and the matrix repays loading
 * them.
 */
package org.jalsolve.numerics.linalg;
