package org.jalsolve.model.convexity;

import static java.lang.Math.abs;

import java.util.HashMap;
import java.util.Map;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.numerics.linalg.SymmetricPattern;
import org.jalsolve.numerics.linalg.SymmetricSolver;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;

/** A sum of products of linear functions, and the test whether it is convex. */
final class QuadraticForm {
    /** Each diagonal entry may lack this share, which is rounding. */
    private static final double ROUNDING = 1e-11;

    /** A larger form is not multiplied out. */
    private static final long MOST_PRODUCTS = 5_000_000;

    /** The place of each variable in the matrix. */
    private final Map<Integer, Integer> places = new HashMap<>();

    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList entries = new DoubleList();

    /** Adds a multiple of the product of two linear functions, unless the form would grow too large. */
    boolean add(double factor, Map<Integer, Double> left, Map<Integer, Double> right) {
        if (rows.size() + (long) left.size() * right.size() > MOST_PRODUCTS) {
            return false;
        }
        left.forEach((i, a) -> right.forEach((j, b) -> {
            double entry = factor * a * b;
            rows.add(Math.max(place(i), place(j)));
            columns.add(Math.min(place(i), place(j)));
            entries.add(i.equals(j) ? 2 * (entry + ROUNDING * abs(entry)) : entry);
        }));
        return true;
    }

    private int place(int variable) {
        return places.computeIfAbsent(variable, absent -> places.size());
    }

    boolean isConvex() {
        int n = places.size();
        if (n == 0) {
            return true;
        }
        SymmetricPattern pattern = new SymmetricPattern(n, rows.toArray(), columns.toArray(), n, new boolean[n]);
        return new SymmetricSolver(pattern, new Resources(1, false, () -> false)).factorise(entries.toArray());
    }
}
