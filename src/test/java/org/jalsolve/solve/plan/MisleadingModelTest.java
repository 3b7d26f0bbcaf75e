package org.jalsolve.solve.plan;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded families of models whose units, noise or shape invite a wrong verdict. Each is built around its answer. */
class MisleadingModelTest {
    static IntStream seeds() {
        return IntStream.range(0, 8);
    }

    private static double power(SplittableRandom random, int least, int most) {
        return Math.pow(10, random.nextInt(least, most + 1));
    }

    /** The sum of a_j x_j / unit_j. */
    private static String linear(double[] a, double[] units) {
        return "(" + Model.sum(a.length, j -> a[j] / units[j] + " * x" + j) + ")";
    }

    private static double[] units(SplittableRandom random, int n, int decades) {
        return IntStream.range(0, n)
                .mapToDouble(j -> power(random, -decades, decades))
                .toArray();
    }

    private static Result solved(Model model, String options) {
        Result result = Solves.solve(model, options);
        assertTrue(
                result.status().isSolved(),
                () -> result.status() + " at "
                        + Arrays.toString(result.solution().x()) + ": " + result.reason());
        return result;
    }

    private static void assertPoint(double[] expected, double[] units, Result result, double tolerance) {
        double[] x = result.solution().x().clone();
        Arrays.setAll(x, j -> x[j] / units[j]);
        assertArrayEquals(expected, x, tolerance, () -> Arrays.toString(x) + " in units of " + Arrays.toString(units));
    }

    /** The cheapest flow follows the shortest path. */
    @ParameterizedTest
    @MethodSource("seeds")
    void noiseInTheLoadsLeavesANetworkFeasible(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int nodes = 15 + 5 * seed;
        double load = power(random, 0, 3);
        double[] costs = random.doubles(3L * (nodes - 1), 1, 9).toArray();
        double[] distances = Vectors.filled(nodes, INF);
        distances[0] = 0;
        String[] balances = new String[nodes];
        Arrays.fill(balances, "0");
        for (int arc = 0; arc < costs.length; arc++) {
            int from = arc / 3;
            int to = Math.min(nodes - 1, from + 1 + arc % 3);
            distances[to] = Math.min(distances[to], distances[from] + costs[arc]);
            balances[from] += " + x" + arc;
            balances[to] += " - x" + arc;
        }
        Model model = new Model(costs.length)
                .minimise(Model.sum(costs.length, j -> costs[j] + " * x" + j))
                .box(0, INF);
        for (int i = 0; i < nodes; i++) {
            model.equal(balances[i], load * (i == 0 ? 1 : i == nodes - 1 ? -1 : random.nextDouble(-4e-16, 4e-16)));
        }
        Solves.assertSolved(Solves.solve(model, ""), load * distances[nodes - 1]);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theRootOfAHugeRowIsASolution(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double size = 7 * power(random, 9, 15);
        double root = random.nextDouble(0.5, 3);
        boolean isOdd = seed % 2 == 1;
        double value = root + (isOdd ? Math.pow(root, 5) : Math.exp(root));
        Model model = new Model(2)
                .equal(size + (isOdd ? " * x0^5 + " : " * exp(x0) + ") + size + " * x0 - " + size * value + " * x1", 0)
                .bounds(1, 1, 1)
                .start(1, 1);
        assertArrayEquals(Dense.of(root, 1), solved(model, "").solution().x(), 1e-7);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aHugeVariableMovesHoweverFlatItsSlope(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double unit = power(random, 7, 13);
        double a = random.nextDouble(1.5, 4);
        String t = "(x0 / " + unit + ")";
        String pull = seed % 2 == 0 ? "cosh(" + t + " - " + a + ")" : "exp(" + t + ") - " + Math.exp(a) + " * " + t;
        Model model = new Model(3)
                .minimise(pull + " + 2 * (x1 + " + t + " - 1)^2 + (x2 - x1)^2")
                .bounds(0, seed < 4 ? 0 : -INF, INF);
        assertPoint(Dense.of(a, 1 - a, 1 - a), Dense.of(unit, 1, 1), solved(model, ""), 1e-2);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTinyFlatObjectiveDoesNotStopEarly(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] centre = random.doubles(2, -3, 3).toArray();
        Model model = new Model(2)
                .minimise(power(random, -16, -9) + " * ((x0 - " + centre[0] + ")^4 + 3 * (x1 - " + centre[1] + ")^"
                        + (seed % 2 == 0 ? 4 : 2) + ")")
                .start(3 * power(random, 1, 4), -power(random, 1, 4));
        assertArrayEquals(centre, solved(model, "").solution().x(), 0.5);
    }

    /** Two bounds and three rows fix the vertex. With curvature one of each is active. All multipliers are positive. */
    private static void assertFindsItsKktPoint(int seed, boolean isCurved, int leastPower, int mostPower) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 5;
        double[] units = units(random, n, 5);
        double[] x = random.doubles(n, 0.5, 3).toArray();
        double[] cost = new double[n];
        for (int j = 0; j < (isCurved ? 1 : 2); j++) {
            x[j] = 0;
            cost[j] = random.nextDouble(0.5, 2);
        }
        Model model = new Model(n).box(0, INF);
        for (int i = 0; i < n; i++) {
            double[] a = random.doubles(n, -2, 2).toArray();
            a[n - 1 - i] += 5;
            double scale = power(random, -5, 5);
            boolean isActive = i < (isCurved ? 1 : 3);
            model.atMost(scale + " * " + linear(a, units), scale * (Vectors.dot(a, x) + (isActive ? 0 : 1)));
            Vectors.combine(cost, isActive ? -random.nextDouble(0.5, 2) : 0, a, cost);
        }
        Vectors.combine(cost, isCurved ? -2 : 0, x, cost);
        String squares = isCurved ? Model.sum(n, j -> "(x" + j + " / " + units[j] + ")^2") : "0";
        model.minimise(power(random, leastPower, mostPower) + " * (" + squares + " + " + linear(cost, units) + ")");
        assertPoint(x, units, solved(model, ""), 1e-2);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSmallLinearProgramKeepsItsVertex(int seed) {
        assertFindsItsKktPoint(seed, false, -8, -4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTinyQuadraticProgramEndsAtItsMinimum(int seed) {
        assertFindsItsKktPoint(100 + seed, true, -13, -8);
    }

    /** The second ball's centre is 1.3 sqrt(3) = 2.25 or more away, and the plane lies beyond the first ball too. */
    @ParameterizedTest
    @MethodSource("seeds")
    void setsThatDoNotMeetAreInfeasibleInAnyUnits(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] units = {1, power(random, -12, -8), power(random, -3, 6)};
        double scale = power(random, -11, -7);
        double shift = random.nextDouble(1.3, 2);
        Model model = new Model(3)
                .minimise(linear(Dense.of(1, -2, 1), units))
                .atMost(Model.sum(3, j -> "(x" + j + " / " + units[j] + ")^2"), 1)
                .start(seed < 4 ? units : new double[3]);
        if (seed % 2 == 0) {
            model.atMost(
                    scale + " * (" + Model.sum(3, j -> "(x" + j + " / " + units[j] + " - " + shift + ")^2") + ")",
                    scale);
        } else {
            model.atLeast(scale + " * " + linear(Dense.of(1, 1, 1), units), scale * 1.5 * shift);
        }
        Result result = Solves.solve(model, "");
        assertTrue(result.status().isInfeasible(), result.status().words());
    }

    /** The row falls through its only root, and then creeps back towards 0. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aRootThatOnlyNewtonsMethodFindsIsUsed(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double k = 2 * power(random, 2, 4);
        double a = random.nextDouble(0.5, 1.2);
        String decay = seed % 2 == 0 ? " / (1 + (" + k + " * x0)^4)" : " * (exp(-" + k + " * x0) + 1e-5)";
        String row = "(" + a + " - " + k + " * x0)" + decay;
        Model model = new Model(2)
                .minimise("(x0 - 2)^2 + (x1 + 3)^2 + x0 * x1")
                .equal(row, 0)
                .equal("-3 * " + row, 0)
                .bounds(0, 0, 0.05 + seed);
        assertPoint(Dense.of(a, -3 - a / k / 2), Dense.of(1 / k, 1), solved(model, ""), 1e-4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theLowestMinimumThatAnyAttemptReachedIsReturned(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = power(random, -12, -7);
        Model model = new Model(2)
                .minimise(scale + " * ("
                        + Model.sum(2, j -> "sin(" + random.nextDouble(3, 6) + " * x" + j + ") + 0.15 * x" + j) + ")")
                .box(0, 8)
                .start(random.doubles(2, 0.1, 1).toArray());
        Solves.Recorder log = new Solves.Recorder();
        Result result = Solves.solve(model, "", log);
        double lowest = log.rows.stream()
                .filter(row -> row.errors().largest() <= 1e-8)
                .mapToDouble(Iteration::objective)
                .min()
                .orElseThrow();
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(lowest / scale, result.objective() / scale, 1e-4);
    }

    /** Two of the abs terms vanish at the norm's apex, and the norm is steeper than the two that do not. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aNormAndAbsTermsMayHaveTheirKinksAtOnePoint(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 2 + seed % 2;
        double[] units = units(random, n, seed < 2 ? 0 : 5);
        double[] apex = random.doubles(n, -1, 1).toArray();
        StringBuilder cost = new StringBuilder();
        double weight = 0.1;
        for (int k = 0; k < 4; k++) {
            double[] a = random.doubles(n, -2, 2).toArray();
            cost.append("abs(" + linear(a, units) + " - " + (Vectors.dot(a, apex) + (k < 2 ? 0 : 1)) + ") + ");
            weight += k < 2 ? 0 : Math.sqrt(Vectors.dot(a, a));
        }
        double scale = power(random, -6, 0);
        Model model = new Model(n)
                .minimise(cost.toString() + weight + " * sqrt("
                        + Model.sum(n, j -> "(x" + j + " / " + units[j] + " - " + apex[j] + ")^2") + ")")
                .atMost(scale + " * (" + Model.sum(n, j -> "abs(x" + j + " / " + units[j] + ")") + ")", scale * n);
        Result result = solved(model, "");
        assertEquals(2, result.objective(), 1e-4);
        assertPoint(apex, units, result, 1e-3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anIterationLimitDoesNotDiscardAHugeOptimum(int seed) {
        double top = 3 * Math.pow(10, 8 + seed / 2);
        Model model = seed % 2 == 0
                ? new Model(2).equal("x1 - exp(2 * x0)", 0).bounds(0, 0, Math.log(top) / 2)
                : new Model(2).equal("3 * exp(x0) - x1", 0).bounds(0, 0, Math.log(top / 3));
        long needed = Solves.solve(model.maximise("x1").start(1, 1), "second_opinion=no")
                .effort()
                .iterations();
        Solves.assertSolved(Solves.solve(model, "max_iter=" + (needed + 3)), top);
    }

    /** Each cost is 0 at its target, and rises on both sides. */
    @ParameterizedTest
    @MethodSource("seeds")
    void ifsMaySwitchFarFromTheStartAndFromEachOther(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 2 + seed / 2;
        double[] targets = IntStream.range(0, n)
                .mapToDouble(j -> random.nextDouble(1, 9) * power(random, 1, 4))
                .toArray();
        Model model = new Model(n).minimise(Model.sum(n, j -> {
            String over = "(x" + j + " - " + targets[j] + ")";
            return "if(x" + j + " <= " + targets[j] + ", " + random.nextDouble(-9, -1) + " * " + over + ", "
                    + random.nextDouble(1, 9) + " * " + over + ")";
        }));
        assertPoint(Vectors.filled(n, 1.0), targets, solved(seed % 2 == 0 ? model : model.box(0, 1e6), ""), 1e-6);
    }

    /** The balances add up to a flow of 0, and so leave the fractions free. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aSquareSystemWithAnEmptyStreamStillHasAnObjective(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double scale = power(random, -2, 3);
        double target = random.nextDouble(0.1, 0.4);
        Model model = new Model("a", "b", "flow")
                .minimise(
                        seed % 2 == 0
                                ? "(a - " + target + ")^2 - b"
                                : "exp(a) - " + Math.exp(target) + " * a + (b - 2)^2")
                .equal(scale + " * flow * a", 0)
                .equal("flow * b", 0)
                .equal("flow * (1 - a - b)", 0)
                .box(0, 0.5)
                .bounds(2, 0, INF)
                .start(seed < 4 ? new double[3] : Dense.of(0.2, 0.2, 5));
        assertArrayEquals(Dense.of(target, 0.5, 0), solved(model, "").solution().x(), 1e-4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void decaysAreFittedToExactDataUntilTheirRatesAreRight(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int terms = 2 + seed % 2;
        double[] rates = IntStream.range(0, terms)
                .mapToDouble(k -> 0.8 + 1.7 * k + random.nextDouble(0.4))
                .toArray();
        double[] heights = random.doubles(terms, 0.2, 2).toArray();
        Model model = new Model(2 * terms).minimise(Model.sum(20, i -> {
            double t = 0.07 * i;
            double value = IntStream.range(0, terms)
                    .mapToDouble(k -> heights[k] * Math.exp(-t * rates[k]))
                    .sum();
            return "(" + Model.sum(terms, k -> "x" + (terms + k) + " * exp(-" + t + " * x" + k + ")") + " - " + value
                    + ")^2";
        }));
        model.start(IntStream.range(0, 2 * terms)
                .mapToDouble(j -> j < terms ? 0.5 + 2.5 * j : 1)
                .toArray());
        assertArrayEquals(
                rates,
                Arrays.stream(solved(model, "").solution().x(), 0, terms)
                        .sorted()
                        .toArray(),
                1e-2);
    }

    /** Left of the jump the term exceeds the jump, so the nearest feasible point to 0 is the place itself. */
    @ParameterizedTest
    @CsvSource({"1e6, 0.005", "1e9, 5"})
    void aSmallJumpFarFromTheStartIsNoKink(double place, double jump) {
        String term = "if(x0 >= " + place + ", x0 - " + place + ", 2 * (" + place + " - x0) + " + jump + ")";
        Result least = Solves.solve(new Model(1).minimise(term).box(0, 2 * place), "");
        assertFalse(
                least.status().isSolved() && least.objective() > jump / 100,
                least.status().words());
        Result within = Solves.solve(new Model(1).atMost(term, jump / 5).box(0, 2 * place), "");
        assertFalse(within.reason().contains("linear"), within.reason());
    }

    /** The weight 3 exceeds the dual norm of (1, 1), which is at most 2, so the minimum is at the apex. */
    @ParameterizedTest
    @ValueSource(doubles = {1.01, 1.5, 3})
    void theApexOfAPNormIsAKink(double p) {
        String norm = "(abs(x0 - 3)^" + p + " + abs(x1 - 2)^" + p + ")^" + 1 / p;
        Solves.assertSolved(Solves.solve(new Model(2).minimise("3 * " + norm + " + x0 + x1"), ""), 5);
    }

    /** The rows hold from x0 = 1e10 on. */
    @Test
    void aTinyCoefficientWithoutABoundSpoilsALinearCertificate() {
        Model model = new Model(2)
                .minimise("x0 + x1")
                .atLeast("1e-10 * x0 + x1", 2)
                .atMost("x1", 1)
                .atLeast("x0 + x1", 1)
                .bounds(0, 0, Model.INF);
        assertFalse(Solves.solve(model, "method=nested").status().isInfeasible());
    }

    /** No whole x0 lies within the disc of x2 = 0, which misses by 0.001, so x2 is 1 and x1 is -√0.999. */
    @Test
    void anIntegerPointMustMeetATinyRow() {
        Model model = new Model(3)
                .minimise("x1 + 100 * x2")
                .atMost("1e-6 * ((x0 - 0.5)^2 + x1^2 - x2)", 0.249e-6)
                .box(-5, 5)
                .bounds(2, 0, 1);
        Formulation whole = model.formulation().with(new Discrete(new int[] {0, 2}, new double[2], List.of()));
        Solves.assertSolved(Solves.solve(whole, "", new Budget(), Observer.NONE), 100 - Math.sqrt(0.999));
    }
}
