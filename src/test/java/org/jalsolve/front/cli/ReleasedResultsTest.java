package org.jalsolve.front.cli;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jalsolve.Monitor;
import org.jalsolve.Result;
import org.jalsolve.Solver;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The result codes and the suffixes of release 0.1.0. */
class ReleasedResultsTest extends CommandFixture {
    private static final int HEADER_LINES = 10;

    static Stream<Arguments> endings() {
        // Each Newton step takes only a third off x, so 30 of them come near 0, but not within 1e-300.
        Model flat = new Model(1).minimise("x0^4").start(1);
        // Its infimum 1 is not attained, and its slope is 1 or -1 everywhere.
        Model jump = new Model(1).minimise("if(x0 > 1, x0, 3 - x0)").start(2);
        // Propagating the bounds does not show that the disc misses the half-plane.
        Model apart =
                new Model(3).minimise("x0").atMost("x0^2 + x1^2 + x2^2", 1).atLeast("x0 + x1 + x2", 1.8);
        return Stream.of(
                arguments(0, "optimal", valley(), Map.of()),
                arguments(1, "acceptable", flat, Map.of("tol", "1e-300", "max_iter", "30")),
                arguments(2, "globally_optimal", bowl().box(-5, 5), Map.of("global", "yes")),
                arguments(200, "locally_infeasible", apart, Map.of()),
                arguments(201, "proved_infeasible", bowl().bounds(0, 2, 1), Map.of()),
                arguments(300, "unbounded", new Model(2).minimise("-x0").equal("x0 - x1", 0), Map.of()),
                arguments(400, "iteration_limit", valley(), Map.of("max_iter", "1")),
                arguments(401, "time_limit", valley(), Map.of("max_wall_time", "0")),
                arguments(500, "stalled", jump, Map.of()),
                arguments(550, "evaluation_error", new Model(1).minimise("log(-1 - x0^2)"), Map.of()));
    }

    private Path report() {
        return folder.resolve("report.json");
    }

    private void assertEnding(int code, String status, Result result) throws IOException {
        assertEquals(List.of(code, status, code < 100), List.of(result.code(), result.status(), result.isSolved()));
        Output.assertContains(
                Files.readString(report()).replaceAll("\\s", "").replace('}', ','),
                "\"code\":" + code + ",",
                "\"status\":\"" + status + "\",",
                "\"solved\":" + (code < 100) + ",");
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("endings")
    void anEndingKeepsItsCodeAndKeyword(int code, String status, Model model, Map<String, String> options)
            throws IOException {
        Solver solver = new Solver().with("report", report());
        List<String> phrases = new ArrayList<>();
        for (Map.Entry<String, String> option : options.entrySet()) {
            solver = solver.with(option.getKey(), option.getValue());
            phrases.add(option.getKey() + "=" + option.getValue());
        }
        solve(model, phrases.toArray(String[]::new)).assertCode(code);
        assertEnding(code, status, solver.solve(nlFile()));
    }

    @Test
    void anInterruptionKeepsItsCodeAndKeyword() throws IOException {
        Monitor monitor = new Monitor();
        monitor.cancel();
        assertEnding(
                402, "interrupted", new Solver().with("report", report()).solve(valley().write(nlFile()), monitor));
    }

    /** The objective rises by 2 with the first variable's lower bound, and falls by 3 with the second's upper. */
    private static Model corner() {
        return new Model(2).minimise("x0^2 - 3*x1").bounds(0, 1, INF).bounds(1, -INF, 1);
    }

    @Test
    void boundMultipliersComeInIpoptsSuffixes() throws IOException {
        Map<String, double[]> suffixes = solve(corner()).suffixes();
        assertClose(suffixes.get("ipopt_zL_out"), 2, 0);
        assertClose(suffixes.get("ipopt_zU_out"), 0, -3);
    }

    @Test
    void aFileOfPyomosAlsoGetsRc() throws IOException {
        run(corner().write(folder.resolve("a.pyomo.nl")).toString(), "-AMPL").assertPrinted();
        assertClose(Answer.read(folder.resolve("a.pyomo.sol")).suffixes().get("rc"), 2, -3);
    }

    @Test
    void aConflictComesInTheSuffixIis() throws IOException {
        Model model = new Model(4)
                .minimise("x3^2")
                .atMost("x0 + x1 - x2", 0)
                .atMost("x3", 1)
                .bounds(0, 1, INF)
                .bounds(1, 2, 2)
                .bounds(2, -INF, 1);
        Map<String, double[]> suffixes = solve(model, "iisfind=yes").suffixes();
        assertClose(suffixes.get("iis"), 1, 2, 3, 0);
        assertClose(suffixes.get("row iis"), 3, 0);
        Output.assertContains(
                Files.readString(solFile()), "\n0\tnon\t", "\n1\tlow\t", "\n2\tfix\t", "\n3\tupp\t", "\n4\tmem\t");
    }

    /** The point after one step, when the first variable, row or objective has a value in this suffix. */
    private double[] stepWith(int kind, String suffix, double value, String option) throws IOException {
        Model model = valley().atMost("x0^2 + x1^2", 1).box(-2, 2);
        List<String> lines = new ArrayList<>(model.text().lines().toList());
        lines.addAll(HEADER_LINES, List.of("S" + kind + " 1 " + suffix, "0 " + value));
        Files.write(nlFile(), lines);
        call(option, "max_iter=1").assertPrinted();
        return Answer.read(solFile()).x();
    }

    /** The kinds 4, 5 and 6 are real values on variables, rows and objectives. */
    @ParameterizedTest
    @CsvSource({
        "4, ipopt_zL_in,    50,   warm_start_init_point=yes",
        "4, ipopt_zU_in,    -50,  warm_start_init_point=yes",
        "4, scaling_factor, 0.01, nlp_scaling_method=user-scaling",
        "5, scaling_factor, 0.01, nlp_scaling_method=user-scaling",
        "6, scaling_factor, 0.01, nlp_scaling_method=user-scaling"
    })
    void anIncomingSuffixIsKnownByItsName(int kind, String suffix, double value, String option) throws IOException {
        double[] without = stepWith(kind, "unknown", value, option);
        assertTrue(Arrays.equals(without, stepWith(kind, "unheard_of", value, option)));
        assertFalse(Arrays.equals(without, stepWith(kind, suffix, value, option)));
    }
}
