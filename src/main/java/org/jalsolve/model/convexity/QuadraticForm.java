package org.jalsolve.model.convexity;

import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jalsolve.numerics.linalg.Resources;
import org.jalsolve.numerics.linalg.SymmetricPattern;
import org.jalsolve.numerics.linalg.SymmetricSolver;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;

/** A sum of products of linear functions, and the test whether it is convex. */
final class QuadraticForm {
    /** Each diagonal entry may lack this share, which is rounding. */
    private static final double ROUNDING = 1e-11;

    /** A larger form is not multiplied out. */
    private static final long MOST_PRODUCTS = 5_000_000;

    /** A pivot below this share of its variable's own entry is 0. */
    private static final double LEAST_PIVOT = 1e-9;

    /** The factor times the square of a linear form. */
    record Square(double factor, Map<Integer, Double> form) {}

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
            entries.add(i.equals(j) ? 2 * entry : entry);
        }));
        return true;
    }

    private int place(int variable) {
        return places.computeIfAbsent(variable, absent -> places.size());
    }

    /**
     * A convex form as a sum of squares, by Cholesky's method. The pivot is the variable that has kept most of its own
     * diagonal entry, and what is left in the end is rounding. Empty if that takes too long.
     */
    Optional<List<Square>> squares() {
        int n = places.size();
        int[] variables = new int[n];
        places.forEach((variable, place) -> variables[place] = variable);
        List<Map<Integer, Double>> matrix =
                Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(n).toList();
        for (int p = 0; p < rows.size(); p++) {
            double entry = entries.get(p) / 2;
            matrix.get(rows.get(p)).merge(columns.get(p), entry, Double::sum);
            if (rows.get(p) != columns.get(p)) {
                matrix.get(columns.get(p)).merge(rows.get(p), entry, Double::sum);
            }
        }
        double[] first = new double[n];
        Arrays.setAll(first, k -> matrix.get(k).getOrDefault(k, 0.0));
        double[] kept = Arrays.stream(first).map(entry -> entry > 0 ? 1 : 0).toArray();
        List<Square> squares = new ArrayList<>();
        for (long work = 0; work < MOST_PRODUCTS; work += n) {
            int[] largest = Vectors.largest(kept, 1, LEAST_PIVOT);
            if (largest.length == 0) {
                return Optional.of(squares);
            }
            Map<Integer, Double> row = matrix.get(largest[0]);
            double pivot = first[largest[0]] * kept[largest[0]];
            Map<Integer, Double> form = new TreeMap<>();
            row.forEach((k, entry) -> form.put(variables[k], entry / pivot));
            squares.add(new Square(pivot, form));
            row.remove(largest[0]);
            kept[largest[0]] = 0;
            row.forEach((i, a) -> {
                matrix.get(i).remove(largest[0]);
                row.forEach((k, b) -> matrix.get(i).merge(k, -a * b / pivot, Double::sum));
                kept[i] = first[i] > 0 ? Math.max(0, matrix.get(i).getOrDefault(i, 0.0) / first[i]) : 0;
            });
            work += (long) row.size() * row.size();
        }
        return Optional.empty();
    }

    boolean isConvex() {
        int n = places.size();
        if (n == 0) {
            return true;
        }
        SymmetricPattern pattern = new SymmetricPattern(n, rows.toArray(), columns.toArray(), n, new boolean[n]);
        double[] raised = entries.toArray();
        Arrays.setAll(raised, p -> raised[p] + (rows.get(p) == columns.get(p) ? ROUNDING * abs(raised[p]) : 0));
        return new SymmetricSolver(pattern, new Resources(1, false, () -> false)).factorise(raised);
    }
}
