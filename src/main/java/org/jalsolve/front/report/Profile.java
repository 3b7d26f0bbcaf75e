package org.jalsolve.front.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jalsolve.front.options.Algorithm;
import org.jalsolve.front.report.Axis.Scale;
import org.jalsolve.front.report.Chart.Series;
import org.jalsolve.numerics.support.Numbers;

/**
 * For each method, the share of the models that it solves within a factor τ of the cheapest method's cost.
 * Dolan and Moré, Benchmarking optimization software with performance profiles, Math. Programming 91 (2002).
 */
final class Profile {
    private static final int WIDTH = 600;
    private static final int HEIGHT = 380;
    private static final String DEFAULT_METHOD = Algorithm.DEFAULT.name();

    /** The axis reaches this far beyond the largest ratio, so that each line ends level. */
    private static final double MARGIN = 1.1;

    private final List<String> methods;
    private final Measure measure;
    private final int models;

    /** By method and model; not finite where the method did not solve the model. */
    private final double[][] ratios;

    /** Each entry of {@code trials} holds one model's runs, in the order of the methods. */
    Profile(List<String> methods, List<List<Trial>> trials, Measure measure) {
        this.methods = methods;
        this.measure = measure;
        models = trials.size();
        ratios = new double[methods.size()][models];
        for (int p = 0; p < models; p++) {
            List<Trial> runs = trials.get(p);
            double[] costs = runs.stream()
                    .mapToDouble(run -> run.isSolvedAmong(runs) ? measure.cost(run) : Double.POSITIVE_INFINITY)
                    .toArray();
            double least = Arrays.stream(costs).min().orElseThrow();
            for (int s = 0; s < costs.length; s++) {
                ratios[s][p] = costs[s] / least;
            }
        }
    }

    /** How many models method s solves within the factor tau. */
    long within(int s, double tau) {
        return Arrays.stream(ratios[s]).filter(ratio -> ratio <= tau).count();
    }

    String svg() {
        DoubleStream reach =
                Arrays.stream(ratios).flatMapToDouble(Arrays::stream).map(ratio -> MARGIN * ratio);
        Axis x = Axis.over(
                "within this factor of the best method", Scale.LOG2, DoubleStream.concat(DoubleStream.of(1), reach));
        Axis y = Axis.over("models solved, %", Scale.LINEAR, DoubleStream.of(0, 100));
        List<Series> lines = IntStream.range(0, ratios.length)
                .mapToObj(s -> stairs(s, x.end()))
                .toList();
        String title = "Performance profile: " + Words.keyword(measure) + " on " + Numbers.count(models, "model")
                + (methods.contains(DEFAULT_METHOD) ? "; the default method is in black" : "");
        return new Chart(WIDTH, HEIGHT, title, x, y, lines).svg();
    }

    /** Each step is level from one ratio to the next. */
    private Series stairs(int s, double end) {
        double[] edges = DoubleStream.concat(DoubleStream.of(1, end), Arrays.stream(ratios[s]))
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
        double[] x = new double[2 * (edges.length - 1)];
        double[] y = new double[x.length];
        for (int k = 0; k + 1 < edges.length; k++) {
            x[2 * k] = edges[k];
            x[2 * k + 1] = edges[k + 1];
            Arrays.fill(y, 2 * k, 2 * k + 2, 100.0 * within(s, edges[k]) / models);
        }
        return new Series(methods.get(s), x, y, methods.get(s).equals(DEFAULT_METHOD));
    }
}
