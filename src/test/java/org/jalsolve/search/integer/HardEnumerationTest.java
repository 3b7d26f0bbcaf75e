package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Searches;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

/** Rescaled data, unbounded integers and operators that jump, each against complete enumeration. */
class HardEnumerationTest {
    private static final double INF = Model.INF;
    private static final int SEEDS = Integer.getInteger("seeds", 150);

    private final Map<Status, Integer> endings = new EnumMap<>(Status.class);

    /** The least cost of the whole points in a cube. */
    private static double least(int n, int from, int to, ToDoubleFunction<double[]> cost) {
        int values = to - from + 1;
        return IntStream.range(0, (int) Math.pow(values, n))
                .mapToDouble(k -> cost.applyAsDouble(IntStream.range(0, n)
                        .mapToDouble(j -> from + k / (int) Math.pow(values, j) % values)
                        .toArray()))
                .min()
                .orElseThrow();
    }

    private static String form(double factor, double[] coefficients, int first) {
        return Model.sum(coefficients.length, j -> "(" + factor * coefficients[j] + ") * x" + (first + j))
                .replaceAll("\\((\\d[^)]*)\\)", "$1");
    }

    private static double[] wholes(Random random, int n, int most) {
        return random.ints(n, -most, most + 1).asDoubleStream().toArray();
    }

    /** Checks every claim of a result, whose integers are the last n variables. */
    private Status check(
            Model model, String options, double optimum, double unit, int n, ToDoubleFunction<double[]> cost) {
        Result result = Searches.solve(model, Solves.options(options));
        String name = result.status() + ": " + result.reason() + "\n" + model.text();
        double[] x = result.solution().x();
        if (result.status().isInfeasible()) {
            assertEquals(INF, optimum, name);
        } else if (result.status() == Status.UNBOUNDED) {
            assertEquals(-INF, optimum, name);
        } else if (result.status().isSolved()) {
            double own = cost.applyAsDouble(Arrays.copyOfRange(x, x.length - n, x.length));
            assertEquals(own, result.objective() / unit, 1e-5 * max(1, abs(optimum)), name);
            assertEquals(optimum, own, 1e-4 * abs(optimum) + 1e-9, name);
            assertTrue(Double.isFinite(own), name);
        }
        result.findings()
                .bound()
                .ifPresent(bound -> assertTrue(bound / unit <= optimum + 1e-7 * max(1, abs(optimum)), name));
        endings.merge(result.status(), 1, Integer::sum);
        return result.status();
    }

    private void assertMostlyDecided(Status... decided) {
        int all = endings.values().stream().mapToInt(Integer::intValue).sum();
        assertTrue(endings.keySet().containsAll(List.of(decided)), endings.toString());
        assertTrue(Arrays.stream(decided).mapToInt(endings::get).sum() >= 0.95 * all, endings.toString());
    }

    /** Four integers and a flow, which one of them switches on. The flow, each row and the cost have their own scale. */
    @Test
    void theScaleOfTheDataChangesNoVerdict() {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Random random = new Random(7919L * seed);
            double[] scales = random.ints(6, -9, 10)
                    .mapToDouble(power -> Double.parseDouble("1e" + power))
                    .toArray();
            double[] slopes = wholes(random, 4, 5);
            double[] budget = wholes(random, 4, 6);
            double[] balance = wholes(random, 4, 3);
            double[] need = wholes(random, 4, 2);
            double most = random.nextInt(-2, 6) - (random.nextBoolean() ? 1e-4 : 0);
            double total = random.nextInt(-4, 9);
            double price = random.nextDouble(-2, 2);
            double curvature = seed % 2 == 0 ? 0 : random.nextDouble(0.2, 2);
            ToDoubleFunction<double[]> cost = k -> {
                double low = max(0, Vectors.dot(need, k) + 0.5);
                double high = 2.5 * k[0];
                return low > high || Vectors.dot(budget, k) > most || Vectors.dot(balance, k) != total
                        ? INF
                        : Vectors.dot(slopes, k)
                                + price * (price > 0 ? low : high)
                                + curvature * Math.pow(k[1] - k[2] + 0.3, 2);
            };
            Model model = new Model(5)
                    .integers(4)
                    .box(0, 3)
                    .bounds(0, 0, INF)
                    .minimise(form(scales[0], slopes, 1) + " + " + form(scales[0] / scales[1], new double[] {price}, 0)
                            + (curvature == 0 ? "" : " + " + scales[0] * curvature + " * (x2 - x3 + 0.3)^2"))
                    .atMost(form(scales[2], budget, 1), scales[2] * most)
                    .equal(form(scales[3], balance, 1), scales[3] * total)
                    .atMost(form(scales[4], new double[] {1 / scales[1], -2.5}, 0), 0)
                    .atMost(form(scales[5], need, 1) + " - " + scales[5] / scales[1] + " * x0", -0.5 * scales[5]);
            check(model, "", least(4, 0, 3, cost), scales[0], 4, cost);
        }
        assertMostlyDecided(Status.GLOBALLY_OPTIMAL, Status.PROVED_INFEASIBLE);
    }

    /** With data this small, a point lies within 30 of the origin if anywhere, and so does a ray's step. */
    @Test
    void unboundedIntegersEndWithTheRightVerdict() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(104_729L * seed);
            int n = 2 + seed % 2;
            double scale = Double.parseDouble("1e" + (seed % 3 == 0 ? random.nextInt(-9, 10) : 0));
            double[] slopes = wholes(random, n, 3);
            double[][] rows = {wholes(random, n, 3), wholes(random, n, 3)};
            double[] sides = {random.nextInt(-4, 5), random.nextInt(-4, 5) + (random.nextBoolean() ? 0.5 : 0)};
            boolean isEquality = random.nextBoolean();
            double lowest = random.nextInt(3) == 0 ? -INF : 0;
            BiPredicate<double[], double[]> holds = (k, at) -> Arrays.stream(k).allMatch(value -> value >= lowest)
                    && (isEquality ? Vectors.dot(rows[0], k) == at[0] : Vectors.dot(rows[0], k) >= at[0])
                    && Vectors.dot(rows[1], k) <= at[1];
            ToDoubleFunction<double[]> cost = k -> holds.test(k, sides) ? Vectors.dot(slopes, k) : INF;
            int from = (int) max(lowest, -20);
            double optimum = least(n, from, 30, cost);
            boolean hasRay = least(n, from, 20, d -> holds.test(d, new double[2]) ? Vectors.dot(slopes, d) : 0) < 0;
            Model model = new Model(n)
                    .integers(n)
                    .box(lowest, INF)
                    .minimise(form(1, slopes, 0))
                    .row(form(scale, rows[0], 0), scale * sides[0], isEquality ? scale * sides[0] : INF)
                    .atMost(form(scale, rows[1], 0), scale * sides[1]);
            check(model, "", optimum < INF && hasRay ? -INF : optimum, 1, n, cost);
        }
        assertMostlyDecided(Status.GLOBALLY_OPTIMAL, Status.PROVED_INFEASIBLE, Status.UNBOUNDED);
    }

    private record Jump(String formula, ToDoubleFunction<double[]> value) {
        static Jump of(Random random) {
            int a = random.nextInt(1, 4);
            int b = random.nextInt(3);
            int period = random.nextInt(2, 9);
            String inner = "(" + a + " * x0 + " + b + " * x1)";
            ToDoubleFunction<double[]> t = k -> a * k[0] + b * k[1];
            return switch (random.nextInt(4)) {
                case 0 ->
                    new Jump("floor(" + inner + " / " + period + ")", k -> Math.floor(t.applyAsDouble(k) / period));
                case 1 -> new Jump("ceil(" + inner + " / " + period + ")", k -> Math.ceil(t.applyAsDouble(k) / period));
                case 2 -> new Jump("mod(" + inner + ", " + period + ")", k -> t.applyAsDouble(k) % period);
                default ->
                    new Jump(
                            "if(" + inner + " > " + 5 * period + ", 7, 1)",
                            k -> t.applyAsDouble(k) > 5 * period ? 7 : 1);
            };
        }
    }

    @Test
    void aFlatRelaxationClosesNothing() {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            Random random = new Random(15_485_863L * seed);
            Jump inRow = Jump.of(random);
            Jump inCost = Jump.of(random);
            double[] slopes = wholes(random, 2, 2);
            int weight = random.nextInt(-4, 5);
            double low = random.nextInt(9);
            double high = low + random.nextInt(2);
            ToDoubleFunction<double[]> cost = k -> {
                double row = inRow.value().applyAsDouble(k);
                return row < low || row > high
                        ? INF
                        : Vectors.dot(slopes, k) + weight * inCost.value().applyAsDouble(k);
            };
            Model model = new Model(2)
                    .integers(2)
                    .box(0, 25)
                    .minimise(form(1, slopes, 0) + " + (" + weight + ") * " + inCost.formula())
                    .row(inRow.formula(), low, high);
            double optimum = least(2, 0, 25, cost);
            Status local = check(model, "", optimum, 1, 2, cost);
            assertTrue(local.isSolved() || local == Status.PROVED_INFEASIBLE, model.text());
            assertEquals(
                    optimum < INF ? Status.GLOBALLY_OPTIMAL : Status.PROVED_INFEASIBLE,
                    check(model, "global=yes", optimum, 1, 2, cost),
                    model.text());
        }
        assertTrue(endings.containsKey(Status.PROVED_INFEASIBLE), endings.toString());
    }
}
