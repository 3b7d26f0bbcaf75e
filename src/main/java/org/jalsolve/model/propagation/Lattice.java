package org.jalsolve.model.propagation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.numerics.support.Fractions;

/**
 * Tells whether a model's linear equations have any solution in whole numbers, whatever the bounds. The continuous
 * variables are eliminated, and the rest is brought to Hermite's form, all in exact arithmetic (Schrijver, Theory of
 * Linear and Integer Programming, chapter 5). Equations whose data are no simple fractions are left out.
 */
final class Lattice {
    private static final long MOST_PARTS = 10_000;

    /** A larger system is not examined, nor one whose numbers outgrow so many bits. */
    private static final long MOST_ENTRIES = 20_000;

    private static final int MOST_BITS = 500;

    /** Each equation's coefficients, and last its right side. */
    private final List<BigInteger[]> equations = new ArrayList<>();

    private final int n;

    private Lattice(int n) {
        this.n = n;
    }

    static boolean mayHavePoint(LinearPart linear, RowSlack slack, boolean[] integer) {
        Lattice lattice = new Lattice(integer.length);
        for (int i = 0; i < linear.cost(); i++) {
            if (linear.isLinear()[i] && linear.sides().isEquality(i)) {
                if ((lattice.equations.size() + 1L) * integer.length > MOST_ENTRIES) {
                    return true;
                }
                lattice.add(linear, i, slack.at(i, linear.sides().upper()[i]));
            }
        }
        for (int j = 0; j < integer.length; j++) {
            if (!integer[j]) {
                lattice.eliminate(j);
            }
        }
        return lattice.isSolvable();
    }

    private void add(LinearPart linear, int i, double slack) {
        double[] dense = new double[n + 1];
        linear.rows().addRow(i, linear.coefficients(), 1, dense);
        dense[n] = linear.sides().upper()[i];
        double step =
                Fractions.commonStep(dense, Fractions.ROUNDING, MOST_PARTS).orElse(0);
        if (step > MOST_PARTS * slack) {
            equations.add(Arrays.stream(dense)
                    .mapToObj(entry -> BigInteger.valueOf(Math.round(entry / step)))
                    .toArray(BigInteger[]::new));
        }
    }

    /** One equation with a continuous variable defines it, and says nothing more. */
    private void eliminate(int j) {
        Optional<BigInteger[]> found =
                equations.stream().filter(row -> row[j].signum() != 0).findFirst();
        found.ifPresent(pivot -> {
            equations.remove(pivot);
            for (BigInteger[] row : equations) {
                BigInteger factor = row[j];
                if (factor.signum() != 0) {
                    Arrays.setAll(row, k -> row[k].multiply(pivot[j]).subtract(pivot[k].multiply(factor)));
                    BigInteger common = Arrays.stream(row).reduce(BigInteger.ZERO, BigInteger::gcd);
                    Arrays.setAll(row, k -> row[k].divide(common.max(BigInteger.ONE)));
                }
            }
        });
    }

    /** Euclid's algorithm on the columns leaves one unknown in an equation, whose value then goes into the others. */
    private boolean isSolvable() {
        for (int i = 0; i < equations.size(); i++) {
            BigInteger[] row = equations.get(i);
            int kept = -1;
            for (int k = 0; k < n; k++) {
                if (row[k].bitLength() > MOST_BITS) {
                    return true;
                }
                int other = k;
                while (kept >= 0 && row[other].signum() != 0) {
                    subtractColumn(other, row[kept].divide(row[other]), kept, i);
                    int smaller = kept;
                    kept = other;
                    other = smaller;
                }
                kept = kept < 0 && row[k].signum() != 0 ? k : kept;
            }
            if (kept >= 0) {
                if (row[n].remainder(row[kept]).signum() != 0) {
                    return false;
                }
                subtractColumn(kept, row[n].divide(row[kept]), n, i);
                subtractColumn(kept, BigInteger.ONE, kept, i);
            }
        }
        return true;
    }

    private void subtractColumn(int source, BigInteger multiple, int target, int firstRow) {
        for (BigInteger[] row : equations.subList(firstRow, equations.size())) {
            row[target] = row[target].subtract(multiple.multiply(row[source]));
        }
    }
}
