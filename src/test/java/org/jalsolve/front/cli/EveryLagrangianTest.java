package org.jalsolve.front.cli;

import static org.jalsolve.model.nl.Suffix.Target.VARIABLES;
import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each feature, with each Lagrangian, in each method. Every expected value is derived by hand. */
@ParameterizedClass
@MethodSource("algorithms")
class EveryLagrangianTest extends CommandFixture {
    private static final String FORMULA = "mu*s + s^2 + s^4";

    private final String method;
    private final String lagrangian;

    EveryLagrangianTest(String method, String lagrangian) {
        this.method = method;
        this.lagrangian = lagrangian;
    }

    static Stream<Arguments> algorithms() {
        return Stream.concat(
                        Stream.of(LagrangianType.values())
                                .map(type -> type.choice().name()),
                        Stream.of("penalty"))
                .flatMap(name -> Stream.of(arguments("primal-dual", name), arguments("nested", name)));
    }

    /** Also checks that the log names the choice, and that no other method took a step. */
    private Answer solved(Model model, String options) throws IOException {
        boolean isOwn = lagrangian.equals("penalty");
        boolean isNested = method.equals("nested");
        Answer answer = solve(
                model,
                (isNested ? "method=nested " : "") + options,
                isOwn ? "penalty=" + FORMULA : "lagrangian=" + lagrangian);
        last.assertPrinted(
                "Method: " + method + ", with the " + (isOwn ? "penalty " + FORMULA : lagrangian + " Lagrangian"));
        assertTrue(
                last.out().lines().noneMatch(line -> line.matches((isNested ? "[pn]" : "[oia]") + " +\\d+ .*")),
                last.out());
        return answer.assertSolved();
    }

    /** The nearest point to (3, 3) on a circle, left of a line. For x ≤ 0.2 it is (0.2, 1.4), with the duals -8/7 and -36/7. */
    private static Model arc(double limit) {
        return new Model("x", "y")
                .minimise("(x - 3)^2 + (y - 3)^2")
                .equal("x^2 + y^2", 2)
                .atMost("x + 0 * y^2", limit)
                .atLeast("x * y", -5)
                .bounds(1, 0, INF);
    }

    @Test
    void theReportNamesMethodAndType() throws IOException {
        Path report = folder.resolve("r.json");
        assertClose(solved(arc(0.2).start(1, 2), "report=" + report).duals(), -8 / 7.0, -36 / 7.0, 0);
        Output.assertContains(
                Files.readString(report), "\n\"method\": \"" + method + '"', "\n\"lagrangian\": \"" + lagrangian + '"');
    }

    @Test
    void givenDualsAreUsed() throws IOException {
        Model warm = arc(0.2).start(0.2, 1.4).duals(-8 / 7.0, -36 / 7.0, 0);
        assertTrue(solved(warm, "presolve=no warm_start_init_point=yes").iterations() <= 1, last.out());

        Model moved = arc(0.201).start(0.2, 1.4).duals(-8 / 7.0, -36 / 7.0, 0);
        for (String options : method.equals("nested") ? List.of("", "acceleration=no") : List.of("")) {
            // The primal-dual method would find this start near by itself.
            int cold = solved(method.equals("nested") ? moved : arc(0.201).start(1, 2), "presolve=no " + options)
                    .iterations();
            Answer answer = solved(moved, "presolve=no warm_start_init_point=yes " + options);
            assertClose(answer.x(), 0.201, Math.sqrt(2 - 0.201 * 0.201));
            assertTrue(answer.iterations() < cold, cold + " cold, and " + last.out());
        }
    }

    /** Of the whole y, 2 leaves x = √2.5 and gives 2.49; 1 gives 3.32. */
    @Test
    void integers() throws IOException {
        Model model = new Model("x", "y")
                .minimise("(x - 3)^2 + (y - 2.7)^2")
                .atMost("x^2 + y^2", 6.5)
                .box(0, 5)
                .integers(1);
        assertClose(solved(model, "").x(), Math.sqrt(2.5), 2);
    }

    /** The branch x = 0 is outside the row, and y = 0 leaves x = 1.5. */
    @Test
    void complementarity() throws IOException {
        Model model = new Model("x", "y")
                .minimise("(x - 2)^2 + (y - 1)^2")
                .row("x^2 + y", 2, 2.25)
                .complements("x", 1)
                .bounds(1, 0, 1.5)
                .start(1, 1);
        assertClose(solved(model, "").x(), 1.5, 0);
    }

    @Test
    void kinks() throws IOException {
        Model diamond = new Model(2).minimise("(x0 - 3)^2 + (x1 - 0.5)^2").atMost("abs(x0) + abs(x1)", 1);
        Answer answer = solved(diamond, "");
        assertClose(answer.x(), 1, 0);
        assertClose(answer.duals(), -4);

        // The norm is smoothed in stages. Its slope of 1 outweighs the pull of 0.5 at the origin.
        Model cone = new Model(3)
                .minimise("sqrt(x0^2 + x1^2) + 0.5 * x0 + x2^2")
                .equal("exp(x2) + x0^2", 1)
                .start(1, 1, 1);
        assertClose(solved(cone, "").x(), 0, 0, 0);
    }

    /** x and y share the excess of p + 2 over 1. */
    @Test
    void sensitivities() throws IOException {
        Model model = new Model("p", "x", "y")
                .minimise("(x - p)^2 + (y - 2)^2")
                .atMost("x + y", 1)
                .equal("p", 1)
                .suffix(VARIABLES, "sens_state_1", 1)
                .suffix(VARIABLES, "sens_state_value_1", 1.2);
        assertClose(solved(model, "run_sens=yes").suffixes().get("sens_sol_state_1"), 1.2, 0.1, 0.9);
    }

    @Test
    void multistart() throws IOException {
        assertClose(solved(Solves.twoCorners(), "starts=8 threads=2").x(), 6, 2 / 3.0);
    }

    @Test
    void ipoptsDialect() throws IOException {
        environment.put("JALSOLVE_LAUNCHER", "ipopt");
        assertClose(solved(arc(0.2).start(1, 2), "").x(), 0.2, 1.4);
        last.assertPrinted("EXIT: Optimal Solution Found.", "Number of Iterations");
    }

    @Test
    void anInfeasibleModelIsCalledSo() throws IOException {
        Model model = new Model(2)
                .minimise("x0")
                .equal("x0^2 + x1^2 - x0 * x1", 1)
                .atLeast("x0 * x1", 1.5)
                .start(1, 2);
        solve(
                        model,
                        "method=" + method,
                        lagrangian.equals("penalty") ? "penalty=" + FORMULA : "lagrangian=" + lagrangian)
                .assertCodeIn(200, 201);
    }
}
