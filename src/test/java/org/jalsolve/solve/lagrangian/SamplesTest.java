package org.jalsolve.solve.lagrangian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jalsolve.Result;
import org.jalsolve.Solver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every Lagrangian in both methods, with its defaults, on every feasible model in nl-samples. Any local minimum will do. */
class SamplesTest {
    private static final double CLOSE = 1e-6;

    private static List<Path> feasibleSamples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("nl-samples"))) {
            return files.filter(file -> file.toString().endsWith(".nl")
                            && !file.endsWith("infeasible.nl")
                            && !file.endsWith("membrane.nl"))
                    .sorted()
                    .toList();
        }
    }

    static Stream<Arguments> runs() throws IOException {
        return feasibleSamples().stream()
                .flatMap(sample -> Stream.of(LagrangianType.values()).map(type -> arguments(sample, type)));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void solvesTheSample(Path sample, LagrangianType type) {
        for (String method : List.of("primal-dual", "nested")) {
            Result result =
                    new Solver().with("method", method).with("lagrangian", type).solve(sample);
            assertTrue(result.isSolved(), result.toString());
            assertEquals(0, result.violation(), CLOSE);
        }
    }
}
