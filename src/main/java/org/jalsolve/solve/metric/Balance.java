package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Affine;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/**
 * Finds units from the coefficients, for a model whose start says little. As in Curtis and Reid's scaling (J. Inst. Maths
 * Applics 10, 1972), the logarithms of the entries of each row are made as equal as they can be. A right-hand side is an
 * entry too, and a start or a bound that is not 0 makes a row with its variable. So does each affine expression inside a
 * function, such as 1e-9 x − 1, which tells a unit however far the start is from it.
 */
final class Balance {
    /** The units must lower the misfit by this many decades, to at most the second figure or a third of what it was. */
    private static final double LEAST_GAIN = 0.7;

    private static final double MOST_MISFIT = 0.6;
    private static final int SWEEPS = 40;

    /** Beside a larger coefficient than this, a small one is more likely in other units than a rounded 0. */
    private static final double LARGE_COEFFICIENT = 100;

    /** The expressions of a larger model are not read. */
    private static final int MOST_NODES = 100_000;

    /** The functions that change their course within about 1 of their argument. */
    private static final Set<Operator> TURNING_AT_ONE = EnumSet.of(
            Operator.EXP, Operator.LOGISTIC, Operator.SIN, Operator.COS, Operator.SINH, Operator.COSH, Operator.TANH);

    /** Affine functions of the variables, with the sizes of their constants. */
    private record Forms(Pattern pattern, double[] coefficients, double[] constants) {
        double largest(int i) {
            double largest = 0;
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                largest = Vectors.larger(largest, abs(coefficients[p]));
            }
            return largest;
        }

        /** The furthest that a constant moves the variable with the largest coefficient. */
        double reach() {
            double reach = 0;
            for (int i = 0; i < constants.length; i++) {
                reach = constants[i] > 0 && largest(i) > 0 ? max(reach, constants[i] / largest(i)) : reach;
            }
            return reach;
        }
    }

    private final int n;
    private final IntList start;

    /** The variable of each entry, or n for a constant. */
    private final IntList index;

    private final DoubleList entries;

    Balance(Formulation model, double[] x, Slopes slopes) {
        Problem problem = model.problem();
        n = problem.n();
        start = new IntList(problem.m() + n + 2);
        int expected = slopes.jacobian().length + problem.m() + 2 * n;
        index = new IntList(expected);
        entries = new DoubleList(expected);
        start.add(0);
        double[] sides = new double[problem.m()];
        Arrays.setAll(sides, i -> size(problem.rows(), i));
        Forms rows = new Forms(slopes.pattern(), slopes.jacobian(), sides);
        boolean isRead =
                model.functions().isPresent() && model.functions().get().graph().size() <= MOST_NODES;
        Forms operands = affineOperands(isRead ? model.functions().get().graph() : new Graph(n, 0));
        double reach = max(rows.reach(), operands.reach());
        for (int j = 0; j < n; j++) {
            reach = max(reach, min(1, max(abs(x[j]), size(problem.variables(), j))));
        }
        // Beside data that move a variable this far, those that move it by less than the noise stand for 0.
        double noise = Units.ROUNDING * reach;
        add(rows, noise);
        add(operands, noise);
        // A slope may be tiny by chance, so the expressions speak for the variables that they have.
        double[] gradient = slopes.gradient().clone();
        for (int j : operands.pattern.index()) {
            gradient[j] = 0;
        }
        add(new Forms(Pattern.dense(n), gradient, new double[1]), noise);
        for (int j = 0; j < n; j++) {
            double size = abs(x[j]) > min(noise, Units.ROUNDING) ? abs(x[j]) : size(problem.variables(), j);
            add(j, 1);
            add(n, size > min(noise, Units.ROUNDING) ? size : 0);
            endRow();
        }
    }

    private Forms affineOperands(Graph graph) {
        boolean[] unread = Affine.nodes(graph);
        boolean[] affine = unread.clone();
        LinearRows operands = new LinearRows(n);
        DoubleList constants = new DoubleList();
        for (int v = n; v < affine.length; v++) {
            for (int k = 0; !affine[v] && k < graph.operator(v).arity(); k++) {
                int a = graph.operand(v, k);
                if (a >= n && unread[a] && !graph.isConstant(a) && !graph.isLinear(v)) {
                    unread[a] = false;
                    double constant = abs(Affine.expand(graph, a, operands));
                    constants.add(TURNING_AT_ONE.contains(graph.operator(v)) ? max(1, constant) : constant);
                    operands.endRow();
                }
            }
        }
        return new Forms(operands.pattern(), operands.coefficients(), constants.toArray());
    }

    /** Adds a row for each form, without what is rounding. */
    private void add(Forms forms, double noise) {
        Pattern pattern = forms.pattern;
        for (int i = 0; i < pattern.rows(); i++) {
            double largest = forms.largest(i);
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                add(
                        pattern.index()[p],
                        abs(forms.coefficients[p]) > Units.ROUNDING * min(largest, LARGE_COEFFICIENT)
                                ? forms.coefficients[p]
                                : 0);
            }
            add(n, forms.constants[i] > noise * largest ? forms.constants[i] : 0);
            endRow();
        }
    }

    private static double size(Bounds bounds, int k) {
        double lower = Double.isFinite(bounds.lower()[k]) ? abs(bounds.lower()[k]) : 0;
        return max(lower, Double.isFinite(bounds.upper()[k]) ? abs(bounds.upper()[k]) : 0);
    }

    private void add(int j, double value) {
        if (value != 0) {
            index.add(j);
            entries.add(Math.getExponent(value) * Math.log10(2));
        }
    }

    /** A row of one entry says nothing. */
    private void endRow() {
        if (index.size() == start.get(start.size() - 1) + 1) {
            index.pop();
            entries.pop();
        } else if (index.size() > start.get(start.size() - 1)) {
            start.add(index.size());
        }
    }

    /** Units that fit much better than the given ones, if there are any. */
    Optional<double[]> improve(double[] units) {
        Pattern rows = new Pattern(n + 1, start.toArray(), index.toArray());
        double[] logs = entries.toArray();
        double[] decades = new double[n + 1];
        int[] counts = new int[n + 1];
        for (int j = 0; j < n; j++) {
            decades[j] = units[j] == 1 ? 0 : Math.log10(units[j]);
        }
        for (int j : rows.index()) {
            counts[j]++;
        }
        double[] excess = new double[n + 1];
        double given = misfit(rows, logs, decades, excess);
        double goal = min(max(MOST_MISFIT, given / 3), given - LEAST_GAIN);
        double misfit = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < SWEEPS && goal > 0; sweep++) {
            for (int j = 0; j <= n; j++) {
                decades[j] -= excess[j] / max(1, counts[j]);
            }
            double before = misfit;
            misfit = misfit(rows, logs, decades, excess);
            // The gains shrink from sweep to sweep.
            if (misfit - (SWEEPS - sweep) * (before - misfit) > goal) {
                break;
            }
        }
        if (misfit > goal) {
            return Optional.empty();
        }
        double[] balanced = new double[n];
        for (int j = 0; j < n; j++) {
            balanced[j] = counts[j] == 0 ? units[j] : Math.pow(10, decades[j] - decades[n]);
        }
        return Optional.of(balanced);
    }

    /** The root mean square of the entries' distances from the means of their rows. Sets each column's sum of them. */
    private static double misfit(Pattern rows, double[] logs, double[] decades, double[] excess) {
        Arrays.fill(excess, 0);
        int[] columns = rows.index();
        double squares = 0;
        for (int i = 0; i < rows.rows(); i++) {
            int from = rows.start()[i];
            int to = rows.start()[i + 1];
            double sum = 0;
            for (int p = from; p < to; p++) {
                sum += logs[p] + decades[columns[p]];
            }
            double mean = sum / (to - from);
            for (int p = from; p < to; p++) {
                double distance = logs[p] + decades[columns[p]] - mean;
                excess[columns[p]] += distance;
                squares += distance * distance;
            }
        }
        return Math.sqrt(squares / max(1, logs.length));
    }
}
