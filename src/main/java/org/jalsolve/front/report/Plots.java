package org.jalsolve.front.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jalsolve.front.report.Axis.Scale;
import org.jalsolve.front.report.Chart.Level;
import org.jalsolve.front.report.Chart.Mark;
import org.jalsolve.front.report.Chart.Series;
import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.TreeState;

/** The convergence plots of a solve. */
final class Plots {
    private static final int WIDTH = 620;
    private static final int HEIGHT = 190;
    private static final int TOLERANCE_DIGITS = 3;

    private final List<History.Step> steps;
    private final List<Mark> attempts = new ArrayList<>();
    private final Axis across;

    /** A lone attempt is not marked. */
    Plots(History history) {
        steps = history.steps();
        across = Axis.over("iterations", Scale.COUNT, steps.stream().mapToDouble(History.Step::place));
        List<History.Attempt> all = history.attempts();
        for (int k = 0; all.size() > 1 && k < all.size(); k++) {
            History.Attempt attempt = all.get(k);
            String number = Integer.toString(k + 1);
            attempts.add(new Mark(
                    (double) attempt.first().place(),
                    List.of("attempt " + number + ": " + attempt.strategy(), "attempt " + number, number)));
        }
    }

    String svg(double tolerance) {
        boolean hasObjective = steps.stream().anyMatch(step -> step.iteration().objective() != 0);
        return plot(
                        "Errors",
                        Scale.LOG10,
                        List.of(new Level(tolerance, "tol = " + Words.number(tolerance, TOLERANCE_DIGITS))),
                        series("constraint violation", row -> row.errors().violation()),
                        series("dual infeasibility", row -> row.errors().stationarity()),
                        series("complementarity", row -> row.errors().gap()))
                + (hasObjective
                        ? plot("Objective", Scale.LINEAR, List.of(), series("objective", Iteration::objective))
                        : "")
                + plot(
                        "Parameters",
                        Scale.LOG10,
                        List.of(),
                        series("penalty ρ", Iteration::rho),
                        series("barrier μ", Iteration::mu));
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
        return plot(
                "Objective",
                Axis.over("nodes", Scale.COUNT, Arrays.stream(nodes)),
                Scale.LINEAR,
                bounds,
                List.of(),
                List.of());
    }

    /** The line breaks between attempts, since one does not go on from the other. */
    private Series series(String name, ToDoubleFunction<Iteration> figure) {
        DoubleList x = new DoubleList();
        DoubleList y = new DoubleList();
        for (int k = 0; k < steps.size(); k++) {
            History.Step step = steps.get(k);
            if (k > 0 && step.attempt() != steps.get(k - 1).attempt()) {
                x.add(Double.NaN);
                y.add(Double.NaN);
            }
            x.add((double) step.place());
            y.add(figure.applyAsDouble(step.iteration()));
        }
        return new Series(name, x.toArray(), y.toArray());
    }

    private String plot(String title, Scale scale, List<Level> levels, Series... all) {
        return plot(title, across, scale, List.of(all), attempts, levels);
    }

    /** Leaves out a series that has nothing to show, and a plot that has no series. */
    private static String plot(
            String title, Axis x, Scale scale, List<Series> all, List<Mark> marks, List<Level> levels) {
        List<Series> shown = all.stream()
                .filter(series -> Arrays.stream(series.y()).map(scale::apply).anyMatch(Double::isFinite))
                .toList();

        DoubleStream values = shown.stream().flatMapToDouble(series -> Arrays.stream(series.y()));
        Axis y =
                Axis.over("", scale, DoubleStream.concat(values, levels.stream().mapToDouble(Level::y)));
        return shown.isEmpty() ? "" : new Chart(WIDTH, HEIGHT, title, x, y, shown, marks, levels).svg();
    }
}
