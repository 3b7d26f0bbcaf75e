package org.jalsolve.numerics.linalg;

/**
 * Consecutive panels of a unit lower triangle, each a dense rectangle by columns. Panel s has {@code first[s + 1] -
 * first[s]} columns, its rows are listed from {@code rowStart[s]} on, beginning with those columns, and its entries lie
 * from {@code offset[s]} on.
 */
record Panels(int[] first, int[] rowStart, int[] rows, int[] offset, double[] l) {}
