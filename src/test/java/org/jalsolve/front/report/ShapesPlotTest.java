package org.jalsolve.front.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jalsolve.front.options.Option;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.lagrangian.Lagrangian;
import org.jalsolve.solve.lagrangian.LagrangianSettings;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.solve.lagrangian.Origin;
import org.junit.jupiter.api.Test;

/** The manual's plot of the penalty shapes is drawn from the code, and must not go stale. */
class ShapesPlotTest {
    private static final Path PLOT = Path.of("docs/penalties.svg");
    private static final double TOP = 3;

    @Test
    void thePlotIsCurrent() throws IOException {
        double[] g = IntStream.rangeClosed(-60, 40).mapToDouble(k -> k / 20.0).toArray();
        List<Chart.Series> lines = new ArrayList<>();
        for (LagrangianType type : LagrangianType.values()) {
            Lagrangian term = oneTerm(type);
            double[] values = Arrays.stream(g)
                    .map(at -> term.value(new double[] {at}))
                    .map(p -> p <= TOP ? p : Double.NaN)
                    .toArray();
            lines.add(new Chart.Series(Option.LAGRANGIAN.domain().write(type), g, values));
        }
        Axis across = Axis.over("g, which must be at most 0", Axis.Scale.LINEAR, Arrays.stream(g));
        Axis up = Axis.over("P(g)", Axis.Scale.LINEAR, DoubleStream.of(-2, TOP));
        String svg = new Chart(480, 380, "Each term at multiplier 1 and rho 1", across, up, lines).svg();
        if (System.getProperty("regenerate") != null) {
            Files.writeString(PLOT, svg);
        }
        assertEquals(svg, Files.readString(PLOT), "stale; run mvn test -Dtest=ShapesPlotTest -Dregenerate");
    }

    private static Lagrangian oneTerm(LagrangianType type) {
        OptionalDouble one = OptionalDouble.of(1);
        Bounds row = new Bounds(new double[] {Double.NEGATIVE_INFINITY}, new double[] {0});
        LagrangianSettings settings = new LagrangianSettings(
                LagrangianSettings.Multipliers.SAFEGUARDED,
                one,
                one,
                one,
                one,
                false,
                false,
                LagrangianSettings.Smoothing.JOINT,
                1);
        return type.choice().family().create(new Origin(row, 0, new double[1]), settings);
    }
}
