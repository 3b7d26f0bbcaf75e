package org.jalsolve.front.cli;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What tools that were written for Ipopt read: its options, its log and its .sol file. */
class IpoptDialectTest extends CommandFixture {
    private void callAs(String name) {
        environment.put("JALSOLVE_LAUNCHER", "/somewhere/" + name);
    }

    private static Model waves() {
        return new Model("x", "y")
                .minimise("cos(3*x) + cos(2*y) + x*y")
                .atMost("x^2 + y^2", 4)
                .box(-3, 3)
                .start(0.1, 0.1);
    }

    private static List<String[]> table(String log) {
        return log.lines()
                .filter(line -> line.matches("\\s*\\d.*"))
                .map(line -> line.strip().split(" +", -1))
                .toList();
    }

    private static double unscaled(String log, String label) {
        String line =
                log.lines().filter(text -> text.startsWith(label)).findFirst().orElseThrow();
        return Double.parseDouble(line.substring(line.lastIndexOf(' ')));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ipopt", "ipopt_sens"})
    void theNameChoosesTheVersionLineAndTheVariableOfOptions(String name) throws IOException {
        environment.put("ipopt_options", "max_iter=1");
        callAs("jalsolve");
        solve(valley()).assertSolved();
        assertTrue(run("-v").out().startsWith("jalsolve "));

        callAs(name);
        solve(valley()).assertCode(400);
        assertTrue(run("-v").out().matches("ipopt 3\\.14\\.0 .*jalsolve.*\\s"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tol=1e-8", "method=nested", "max_iter=0", "max_iter=3"})
    void theTableHasOneLineForEachIterationAndNothingElse(String option) throws IOException {
        callAs("ipopt");
        for (Model model : List.of(waves(), waves().atLeast("x + y", 5), new Model("x").equal("x", 2))) {
            int iterations = solve(model, option).iterations();
            List<String[]> table = table(last.out());
            assertEquals(iterations + 1, table.size(), last.out());
            for (int k = 0; k <= iterations; k++) {
                assertEquals(List.of(10, k), List.of(table.get(k).length, Integer.parseInt(table.get(k)[0])));
            }
            String lines = last.out()
                    .substring(
                            last.out().indexOf("\niter ") + 1,
                            last.out().indexOf("\nNumber of Iterations....: " + iterations));
            assertTrue(lines.lines().allMatch(line -> line.matches("iter .*|\\s*\\d.*")), lines);
        }
    }

    @Test
    void theOptionFileOverridesTheCommandLineAndMayBeMissing() throws IOException {
        callAs("ipopt");
        Path file = folder.resolve("my.opt");
        solve(valley(), "option_file_name=" + file).assertSolved();
        last.assertPrinted("my.opt does not exist");

        Files.writeString(file, "max_iter 1\nsuppress_all_output yes\n");
        solve(valley(), "option_file_name=" + file, "max_iter=100").assertCode(400);
        assertEquals("", last.out());
    }

    @Test
    void theFirstOfTwoValuesInAnOptionFileCountsOnlyUnderIpoptsName() throws IOException {
        Path file = Files.writeString(folder.resolve("my.opt"), "max_iter 2\ntol 1e-7\nMAX_ITER 3\n");
        assertEquals(3, solve(valley(), "option_file_name=" + file).iterations());
        callAs("ipopt");
        assertEquals(
                2, solve(valley(), "max_iter=1", "option_file_name=" + file).iterations());
        last.assertPrinted("max_iter is repeated in the option file");
    }

    @Test
    void aValueMayStandOnALaterLineOnlyUnderIpoptsName() throws IOException {
        String text = "linear_solver\r\nma57\npenalty mu*s + s^2/2\nmax_iter # at most\n\n# 5\n  2 tol\n1e-7";
        Path file = Files.writeString(folder.resolve("my.opt"), text);
        call(valley(), "option_file_name=" + file).assertRefused("line 4: option max_iter has no value");
        callAs("ipopt");
        assertEquals(2, solve(valley(), "option_file_name=" + file).iterations());
        last.assertPrinted("tol=1e-07", "penalty=mu*s + s^2/2");

        Files.writeString(file, "# first\ntol\n1e-7\n\nmu_init\nsmall\nmax_iter\n");
        call("option_file_name=" + file)
                .assertRefused("line 5: option mu_init=small", "line 7: option max_iter has no value");
    }

    @Test
    void theErrorsOfASolutionAreSmallWhateverItsKind() throws IOException {
        callAs("ipopt");
        String cost = "(x - 1.4)^2 + (y - 2.4)^2";
        for (Model model : List.of(
                new Model("x", "y").minimise(cost).box(0, 9).integers(1),
                new Model("x", "y").minimise(cost).bounds(1, 0, INF).complements("x", 1),
                new Model("x", "y").minimise("9*abs(x) + " + cost))) {
            solve(model).assertSolved();
            assertEquals(0, unscaled(last.out(), "Overall NLP error"), CLOSE, last.out());
        }
    }

    @Test
    void onlyAStartThatIsTheSolutionTakesNoIteration() throws IOException {
        callAs("ipopt");
        assertEquals(1, solve(new Model("x").equal("x", 2)).iterations());
        assertEquals(0, solve(new Model("x").equal("x", 2).start(2)).iterations());
    }

    @Test
    void theUnscaledFiguresAreAbsolute() throws IOException {
        callAs("ipopt");
        Answer answer = solve(
                new Model("x", "y").maximise("y - x^4").equal("x^2 + y^2", 100).start(1, 2), "max_iter=1");
        double x = answer.x()[0];
        double y = answer.x()[1];
        double dual = answer.duals()[0];
        assertEquals(y - Math.pow(x, 4), unscaled(last.out(), "Objective"), CLOSE);
        assertEquals(abs(x * x + y * y - 100), unscaled(last.out(), "Constraint violation"), CLOSE);
        assertEquals(
                max(abs(4 * x * x * x + 2 * x * dual), abs(1 - 2 * y * dual)),
                unscaled(last.out(), "Dual infeasibility"),
                CLOSE);
        last.assertPrinted("EXIT: Maximum Number of Iterations Exceeded.", "iteration limit");
    }

    @Test
    void aFigureThatIsInfiniteOrUnknownIsStillWrittenInDigits() throws IOException {
        callAs("ipopt");
        solve(waves(), "max_iter=0").assertCode(400);
        assertFiguresInDigits();
        solve(new Model("x").minimise("log(-1 - x^2)").atMost("sqrt(-1 - x^2)", 1))
                .assertCode(550);
        assertFiguresInDigits();
        assertEquals(INF, unscaled(last.out(), "Objective."));
    }

    private void assertFiguresInDigits() {
        List<String> figures = last.out()
                .lines()
                .dropWhile(line -> !line.startsWith("Objective."))
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.matches("[^:]+:( +[-+e0-9.]+){2}"))
                .toList();
        assertEquals(6, figures.size(), last.out());
    }

    @Test
    void theSolutionFileHasIpoptsLinesHoweverLongTheMessage() throws IOException {
        callAs("ipopt");
        Answer answer = solve(waves().atLeast("x + y", 5), "iisfind=yes").assertSays("jalsolve", "Conflict");
        List<String> lines = Files.readAllLines(solFile());
        Output.assertContains(lines.get(1), "Problem may be infeasible");
        assertEquals(answer.duals()[0], Double.parseDouble(lines.get(12)));
        assertEquals(
                List.of("ipopt_zU_out", "ipopt_zL_out"),
                List.copyOf(answer.suffixes().keySet()).subList(0, 2));
    }

    @Test
    void theOutputFileHasIpoptsLayoutUnderAnyName() throws IOException {
        Path log = folder.resolve("run.log");
        int iterations = solve(valley(), "output_file=" + log, "print_level=0", "sb=yes", "linear_solver=ma57")
                .iterations();
        assertEquals("", last.out() + last.err());
        assertEquals(iterations + 1, table(Files.readString(log)).size());

        call("output_file=" + log, "file_append=yes", "file_print_level=3");
        assertEquals(iterations + 1, table(Files.readString(log)).size());
        assertEquals(
                2,
                Files.readAllLines(log).stream()
                        .filter(line -> line.startsWith("EXIT: Optimal"))
                        .count());

        call("output_file=" + folder.resolve("none/run.log")).assertRefused("cannot write", "run.log");
        call("output_file=" + nlFile()).assertRefused("would replace a model");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    void anyLengthOfHistoryIsAccepted(int pairs) throws IOException {
        assertClose(
                solve(bowl(), "hessian_approximation=limited-memory", "limited_memory_max_history=" + pairs)
                        .assertSolved()
                        .x(),
                0.5,
                1.5);
    }

    @Test
    void aClientsLogEndsWithTheMessage() throws IOException {
        Answer answer = solve(waves().atLeast("x + y", 5), "iisfind=yes").assertSays("Conflict");
        assertTrue(last.out().strip().endsWith(answer.message()), last.out());
        assertEquals(List.of(), table(last.out()));
        assertTrue(answer.message().lines().allMatch(line -> line.endsWith(".")));
    }

    @Test
    void everyFiniteBoundHasItsMultiplier() throws IOException {
        solve(new Model(4)
                .minimise("x0^2 + x1^2 + x2^2 + x3^2")
                .bounds(0, -1, INF)
                .bounds(1, -1, 1)
                .bounds(3, 0, 0));
        Output.assertContains(
                Files.readString(solFile()), "suffix 4 3 13 0 0\nipopt_zL_out", "suffix 4 2 13 0 0\nipopt_zU_out");
    }

    @Test
    void aSolveWithoutTheObjectiveNamesTheFirstAndIsCheckedWithoutIt() throws IOException {
        assertEquals(0, solve(bowl().start(5, 5), "objno=0").objno());
        assertEquals(0, run("check", stub()).status(), last.out());
        assertEquals(1, run("check", stub(), "objno=1").status(), last.out());
    }
}
