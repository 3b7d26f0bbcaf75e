package org.jalsolve.numerics.linalg;

/**
 * The entries of a symmetric matrix, each off-diagonal pair listed on one side only. Entries at the
 * same place add up.
 *
 * @param positives the nodes below this index expect a positive pivot, and the others a negative one
 * @param weak the nodes whose diagonal may be tiny; each is eliminated only after a positive neighbour
 */
public record SymmetricPattern(int size, int[] rows, int[] columns, int positives, boolean[] weak) {}
