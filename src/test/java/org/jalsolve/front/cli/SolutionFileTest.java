package org.jalsolve.front.cli;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layout of the .sol file, and the signs and units of its numbers. */
class SolutionFileTest extends CommandFixture {
    @Test
    void theHeadersOptionsAreRepeatedAndNeverNone() throws IOException {
        assertClose(
                solve(bowl().headerOptions("9 0 1 0 5000 20141128 0 4 0 240")).options(),
                0,
                1,
                0,
                5000,
                20141128,
                0,
                4,
                0,
                240);
        assertClose(solve(bowl().headerOptions("0")).options(), 1, 1, 0);
    }

    @Test
    void theBoundToleranceFollowsTheCounts() throws IOException {
        call(bowl().headerOptions("3 1 3 0 1e-5")).assertPrinted();
        Output.assertContains(Files.readString(solFile()), "\n\nOptions\n5\n1\n3\n0\n1\n1\n2\n2\n1.0E-5\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"asl", "java"})
    void multipliersHaveAmplsSignsInBothSenses(String name) throws IOException {
        for (int sign : new int[] {1, -1}) {
            Model model = new Model(4)
                    .atLeast("x0 + x1", 2)
                    .atMost("x2", 1)
                    .bounds(1, 1.5, INF)
                    .bounds(3, -INF, 1);
            String cost = "x0^2 + x1^2 - 3*x2 - 4*x3";
            Answer answer = solve(sign > 0 ? model.minimise(cost) : model.maximise("-(" + cost + ")"), evaluator(name));
            assertEquals(-4.5 * sign, answer.assertSolved().objective(), CLOSE);
            assertClose(answer.duals(), sign, -3 * sign);
            assertClose(answer.suffixes().get("ipopt_zL_out"), 0, 2 * sign, 0, 0);
            assertClose(answer.suffixes().get("ipopt_zU_out"), 0, 0, 0, -4 * sign);
            assertFalse(answer.suffixes().containsKey("rc"));
        }
    }

    @Test
    void everyRowHasADualInTheFilesOrder() throws IOException {
        Model model = new Model(2)
                .minimise("x0^2 + x1")
                .bounds(1, 3, 3)
                .row("x0")
                .atMost("x1", 9)
                .atLeast("x0", 2);
        Answer answer = solve(model);
        assertClose(answer.duals(), 0, 0, 4);
        assertClose(answer.suffixes().get("ipopt_zL_out"), 0, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gradient-based", "user-scaling", "none"})
    void resultsAreUnscaled(String method) throws IOException {
        Model model = new Model(2)
                .minimise("1000*(x0^2 + x1^2)")
                .atLeast("500*x0 + 500*x1", 1000)
                .bounds(1, 1.5, INF);
        model.suffix(Target.VARIABLES, "scaling_factor", 30, 0.1).suffix(Target.ROWS, "scaling_factor", 0.003);
        Answer answer = solve(
                model.suffix(Target.OBJECTIVES, "scaling_factor", 0.01).start(9, 9), "nlp_scaling_method=" + method);
        assertClose(answer.x(), 0.5, 1.5);
        assertClose(answer.duals(), 2);
        assertEquals(2000, answer.suffixes().get("ipopt_zL_out")[1], 1e-3);
    }

    @Test
    void variablesLieExactlyInsideTheirBounds() throws IOException {
        Model model = new Model(2).minimise("x0 - x1").box(0.1, 0.3).start(-5, 5);
        for (String limit : List.of("max_iter=0", "max_iter=2", "max_iter=99")) {
            assertTrue(Arrays.stream(solve(model, limit).x()).allMatch(x -> x >= 0.1 && x <= 0.3));
        }
    }

    @Test
    void aSolvedModelIsResolvedAtOnceFromItsMultipliers() throws IOException {
        Model model = new Model(3)
                .maximise("-exp(x0) - x1^2 - (x2 - 3)^4")
                .atLeast("x0*x1", 2)
                .box(0.1, 1.3)
                .start(1, 1, 1);
        Answer cold = solve(model.bounds(0, 0, INF)).assertSolved();
        model.start(cold.x()).duals(cold.duals());
        model.suffix(Target.VARIABLES, "ipopt_zL_in", cold.suffixes().get("ipopt_zL_out"));
        model.suffix(Target.VARIABLES, "ipopt_zU_in", cold.suffixes().get("ipopt_zU_out"));
        Answer warm = solve(model, "warm_start_init_point=yes").assertSolved();
        assertTrue(warm.iterations() <= 2, warm.message());
        assertClose(warm.x(), cold.x());
    }

    @Test
    void aTimeLimitAtAFeasiblePointHasTheWordsThatJumpLooksFor() throws IOException {
        solve(valley(), "max_wall_time=0").assertCode(401).assertSays("time limit, feasible solution");
        assertFalse(solve(bowl(), "max_wall_time=0").assertCode(401).message().contains("feasible solution"));
    }
}
