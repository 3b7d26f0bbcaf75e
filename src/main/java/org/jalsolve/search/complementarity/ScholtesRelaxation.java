package org.jalsolve.search.complementarity;

import java.util.Arrays;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The smooth view of complementarity conditions by Scholtes (SIAM J. Optim. 11, 2001). Each paired row
 * becomes c(x) - s = 0 with a new variable s, and each finite bound b of its variable adds a row
 * (x - b) s ≤ t. For t = 0 that is the problem itself. New variables and rows follow the old ones.
 */
final class ScholtesRelaxation {
    /** The row (x - bound) s, by the indices of x and s. */
    private record Product(int x, int s, double bound) {}

    private final Complementarities pairs;
    private final Problem whole;
    private final Product[] products;
    private final Evaluator evaluator;

    public ScholtesRelaxation(Complementarities pairs) {
        this.pairs = pairs;
        whole = pairs.problem();
        Product[] found = new Product[2 * pairs.size()];
        int count = 0;
        for (int k = 0; k < pairs.size(); k++) {
            for (double bound : new double[] {pairs.lower(k), pairs.upper(k)}) {
                if (Double.isFinite(bound) && pairs.lower(k) < pairs.upper(k)) {
                    found[count++] = new Product(pairs.variable(k), whole.n() + k, bound);
                }
            }
        }
        products = Arrays.copyOf(found, count);
        evaluator = new Extension();
    }

    private int n() {
        return whole.n() + pairs.size();
    }

    private int m() {
        return whole.m() + products.length;
    }

    /** The relaxation in which no product may exceed t. */
    public Problem problem(double t) {
        Bounds variables = new Bounds(
                padded(whole.variables().lower(), n(), 0),
                padded(whole.variables().upper(), n(), 0));
        Bounds rows = new Bounds(
                padded(whole.rows().lower(), m(), Double.NEGATIVE_INFINITY),
                padded(whole.rows().upper(), m(), t));
        for (int k = 0; k < pairs.size(); k++) {
            rows.lower()[pairs.row(k)] = 0;
            rows.upper()[pairs.row(k)] = 0;
            variables.lower()[whole.n() + k] = Double.isFinite(pairs.upper(k)) ? Double.NEGATIVE_INFINITY : 0;
            variables.upper()[whole.n() + k] = Double.isFinite(pairs.lower(k)) ? Double.POSITIVE_INFINITY : 0;
        }
        Scaling given = whole.scaling();
        Scaling scaling =
                new Scaling(given.objective(), padded(given.variables(), n(), 1), padded(given.rows(), m(), 1));
        return new Problem(
                evaluator, whole.goal(), variables, rows, Start.at(new double[n()], m()), scaling, whole.names());
    }

    /** A start of the whole problem as one of this view, with each s at the value of its row. */
    public Start extend(Start start) {
        double[] inside = whole.variables().projected(start.x());
        double[] c = new double[whole.m()];
        whole.evaluator().values(inside, c);
        double[] x = padded(inside, n(), 0);
        for (int k = 0; k < pairs.size(); k++) {
            x[whole.n() + k] = Double.isFinite(c[pairs.row(k)]) ? c[pairs.row(k)] : 0;
        }
        return new Start(x, padded(start.y(), m(), 0), padded(start.z(), n(), 0));
    }

    /** A solution of this view as a point of the whole problem, of whose errors only the violation is known. */
    public Solution restrict(Solution relaxed) {
        double[] x = Arrays.copyOf(relaxed.x(), whole.n());
        double[] c = Arrays.copyOf(relaxed.rows(), whole.m());
        for (int k = 0; k < pairs.size(); k++) {
            c[pairs.row(k)] += relaxed.x()[whole.n() + k];
        }
        Errors errors = Errors.ofViolation(Vectors.normInf(pairs.violations(x, c)));
        double[] y = Arrays.copyOf(relaxed.y(), whole.m());
        return new Solution(x, y, Arrays.copyOf(relaxed.z(), whole.n()), c, relaxed.objective(), errors);
    }

    private static double[] padded(double[] values, int length, double filler) {
        double[] longer = Vectors.filled(length, filler);
        Vectors.copy(values, longer);
        return longer;
    }

    /** A matrix whose entries are listed: first those of the whole problem's matrix, then the new ones. */
    private record Listed(Pattern pattern, int[] position, double[] values) {
        static Listed of(int rows, int columns, int[] row, int[] column) {
            int[] position = new int[row.length];
            Pattern pattern = Pattern.of(rows, columns, row.length, row, column, position);
            return new Listed(pattern, position, new double[row.length]);
        }

        /** An entry that is listed twice gets the sum. */
        void scatter(double[] entries) {
            Arrays.fill(entries, 0, pattern.size(), 0);
            for (int e = 0; e < position.length; e++) {
                entries[position[e]] += values[e];
            }
        }
    }

    private final class Extension implements Evaluator {
        private final Evaluator inner = whole.evaluator();
        private final Listed jacobian = listJacobian();
        private @Nullable Listed hessian;

        private Listed listJacobian() {
            Pattern old = inner.jacobianPattern();
            int e = old.size();
            int[] row = Arrays.copyOf(old.rowOfEntries(), e + pairs.size() + 2 * products.length);
            int[] column = Arrays.copyOf(old.index(), row.length);
            for (int k = 0; k < pairs.size(); k++) {
                row[e] = pairs.row(k);
                column[e++] = whole.n() + k;
            }
            for (int q = 0; q < products.length; q++) {
                Arrays.fill(row, e, e + 2, whole.m() + q);
                column[e++] = products[q].x();
                column[e++] = products[q].s();
            }
            return Listed.of(m(), n(), row, column);
        }

        /** The links of the Hessian move behind the new variables. */
        private Listed listedHessian() {
            if (hessian == null) {
                Pattern old = inner.hessianPattern().lower();
                int[] row = Arrays.copyOf(old.rowOfEntries(), old.size() + products.length);
                int[] column = Arrays.copyOf(old.index(), row.length);
                for (int e = 0; e < old.size(); e++) {
                    row[e] += row[e] < whole.n() ? 0 : pairs.size();
                    column[e] += column[e] < whole.n() ? 0 : pairs.size();
                }
                for (int q = 0; q < products.length; q++) {
                    row[old.size() + q] = products[q].s();
                    column[old.size() + q] = products[q].x();
                }
                hessian = Listed.of(old.rows() + pairs.size(), old.rows() + pairs.size(), row, column);
            }
            return hessian;
        }

        @Override
        public Pattern jacobianPattern() {
            return jacobian.pattern();
        }

        @Override
        public boolean hasHessian() {
            return inner.hasHessian();
        }

        @Override
        public HessianPattern hessianPattern() {
            return new HessianPattern(
                    listedHessian().pattern(), inner.hessianPattern().links());
        }

        @Override
        public double values(double[] x, double[] c) {
            double objective = inner.values(x, c);
            for (int k = 0; k < pairs.size(); k++) {
                c[pairs.row(k)] -= x[whole.n() + k];
            }
            for (int q = 0; q < products.length; q++) {
                c[whole.m() + q] = (x[products[q].x()] - products[q].bound()) * x[products[q].s()];
            }
            return objective;
        }

        @Override
        public void derivatives(double[] x, double[] gradient, double[] entries) {
            double[] values = jacobian.values();
            inner.derivatives(x, gradient, values);
            Arrays.fill(gradient, whole.n(), n(), 0);
            int e = inner.jacobianPattern().size() + pairs.size();
            Arrays.fill(values, e - pairs.size(), e, -1);
            for (Product product : products) {
                values[e++] = x[product.s()];
                values[e++] = x[product.x()] - product.bound();
            }
            jacobian.scatter(entries);
        }

        @Override
        public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
            Listed listed = listedHessian();
            double[] values = listed.values();
            inner.hessian(x, objectiveWeight, y, values);
            System.arraycopy(y, whole.m(), values, values.length - products.length, products.length);
            listed.scatter(entries);
        }
    }
}
