package org.jalsolve.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jalsolve.report.Axis.Scale;
import org.jalsolve.report.Chart.Series;
import org.jalsolve.result.Iteration;
import org.jalsolve.result.TreeState;

/** The convergence plots of a solve. */
final class Plots {
    private static final int WIDTH = 620;
    private static final int HEIGHT = 190;

    private final List<Iteration> rows;
    private final double[] steps;

    /** Where the count of steps falls, another local solve has begun, and is drawn after the one before. */
    Plots(List<Iteration> rows) {
        this.rows = rows;
        steps = new double[rows.size()];
        long before = 0;
        for (int k = 0; k < steps.length; k++) {
            if (k > 0 && rows.get(k).number() < rows.get(k - 1).number()) {
                before += rows.get(k - 1).number() + 1;
            }
            steps[k] = (double) (before + rows.get(k).number());
        }
    }

    String svg() {
        return plot(
                        "Errors",
                        Scale.LOG10,
                        series("violation", row -> row.errors().violation()),
                        series("stationarity", row -> row.errors().stationarity()),
                        series("gap", row -> row.errors().gap()))
                + plot("Objective", Scale.LINEAR, series("objective", Iteration::objective))
                + plot(
                        "Parameters",
                        Scale.LOG10,
                        series("penalty ρ", Iteration::rho),
                        series("barrier weight μ", Iteration::mu));
    }

    /** Both bounds on the optimum of a search over integers. */
    static String ofTree(List<TreeState> states) {
        double[] nodes = states.stream().mapToDouble(TreeState::nodes).toArray();
        List<Series> bounds = List.of(
                new Series(
                        "best integer point",
                        nodes,
                        states.stream().mapToDouble(TreeState::best).toArray()),
                new Series(
                        states.get(0).convex() ? "bound" : "bound, not proved",
                        nodes,
                        states.stream().mapToDouble(TreeState::bound).toArray()));
        return plot("Objective", Axis.over("nodes", Scale.COUNT, Arrays.stream(nodes)), Scale.LINEAR, bounds);
    }

    private Series series(String name, ToDoubleFunction<Iteration> figure) {
        return new Series(name, steps, rows.stream().mapToDouble(figure).toArray());
    }

    private String plot(String title, Scale scale, Series... all) {
        return plot(title, Axis.over("Newton steps", Scale.COUNT, Arrays.stream(steps)), scale, List.of(all));
    }

    /** Leaves out a series that has nothing to show, and a plot that has no series. */
    private static String plot(String title, Axis x, Scale scale, List<Series> all) {
        List<Series> shown = all.stream()
                .filter(series -> Arrays.stream(series.y()).map(scale::apply).anyMatch(Double::isFinite))
                .toList();

        Axis y = Axis.over("", scale, shown.stream().flatMapToDouble(series -> Arrays.stream(series.y())));
        return shown.isEmpty() ? "" : new Chart(title, x, y, shown).svg(WIDTH, HEIGHT);
    }
}
