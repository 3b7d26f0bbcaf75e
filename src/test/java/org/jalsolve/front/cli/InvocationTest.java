package org.jalsolve.front.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jalsolve.front.options.Option;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stubs, flags, and what is printed. */
class InvocationTest extends CommandFixture {
    @Test
    void theStubNeedsNoEndingAndTheEnvironmentIsObeyed() throws IOException {
        environment.put("jalsolve_options", "max_iter=2");
        assertEquals(2, solve(valley()).assertCode(400).iterations());
    }

    @Test
    void onlyOneFinalEndingIsDropped() throws IOException {
        Path file = bowl().write(folder.resolve("a.b.nl.nl"));
        run(file.toString(), "-AMPL").assertPrinted();
        Answer.read(folder.resolve("a.b.nl.sol")).assertSolved();
    }

    @Test
    void aSolutionFileIsWrittenOnlyOnRequest() throws IOException {
        bowl().write(nlFile());
        run(stub()).assertPrinted("optimal solution; objective 2.5", "y         1.5");
        assertFalse(Files.exists(solFile()));
        for (String[] words : new String[][] {{stub(), "-AMPL"}, {"-s", stub()}, {stub(), "wantsol=1"}}) {
            run(words).assertPrinted();
            assertTrue(Files.deleteIfExists(solFile()));
        }
        run("-o" + folder.resolve("joined"), stub()).assertPrinted();
        run("-o", folder.resolve("apart").toString(), "--", stub()).assertPrinted();
        assertArrayEquals(
                Answer.read(folder.resolve("joined")).x(),
                Answer.read(folder.resolve("apart")).x());
    }

    @Test
    void wantsolChoosesWhatIsPrinted() throws IOException {
        bowl().write(nlFile());
        run(stub(), "wantsol=14").assertPrinted("variable  value", "constraint  dual");
        assertEquals(List.of(), last.linesWith("optimal solution"));
    }

    @Test
    void theVersionProbesGetOneLine() {
        for (String flag : List.of("-v", "--version")) {
            assertTrue(run(flag).assertPrinted().out().matches("jalsolve \\d+\\.\\d+\\.\\d+ \\(Java \\d+\\)\\R"));
        }
    }

    @Test
    void helpAndTheListOfOptionsNeedNoModel() {
        run("-?").assertPrinted("-AMPL", "check");
        run("check", "--help").assertPrinted("jalsolve check STUB");
        run("compare", "-h").assertPrinted("jalsolve compare [flags]");
        run("-=").assertPrinted(Option.ALL.stream().map(Option::name).toArray(String[]::new));
    }

    @Test
    void aWordNarrowsTheListOfOptionsByAnyOfTheirNames() {
        run("-=TOL").assertPrinted("constr_viol_tol", "subproblem_tol", "The nested method");
        assertEquals(List.of(), last.linesWith("max_iter"));
        assertEquals(List.of(), last.linesWith("Sensitivities"));
        run("-=lim:").assertPrinted("max_wall_time", "max_nodes");
        run("-=colour").assertPrinted("No option has \"colour\"");
    }

    @Test
    void theResultCodesAreListed() {
        run("-!").assertPrinted("  0  optimal solution", "201  proved infeasible", "550  evaluation error");
    }

    @Test
    void badCommandLinesAreRefused() throws IOException {
        run().assertRefused("no model");
        run("-x", stub()).assertRefused("-x");
        run("check").assertRefused("STUB");
        call().assertRefused("model.nl", "no such file");
        bowl().write(nlFile());
        run(stub(), "tol=1e-6", "-AMPL").assertRefused("-AMPL is out of place");
        assertFalse(Files.exists(solFile()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "compare"})
    void aWordBeforeTheAmplFlagIsAlwaysAStub(String word) {
        run(word, "-AMPL").assertRefused("cannot read " + word + ".nl");
        run("-e", word, "-AMPL").assertRefused("cannot read " + word + ".nl");
    }

    @Test
    void noLineStartsWithADigitWhichPyomoWouldTakeForATableRow() throws IOException {
        int iterations = solve(valley(), "print_level=12", "linear_solver=ma57").iterations();
        last.assertPrinted("Number of Iterations....: " + iterations);
        assertTrue(last.out().lines().noneMatch(line -> line.strip().matches("\\d.*")), last.out());
    }

    @Test
    void theEchoCanBeSilenced() throws IOException {
        call(bowl(), "tol=1e-7").assertPrinted("tol=1e-07");
        assertEquals("", call("print_level=0").out());
        assertEquals(List.of(), run("-e", stub(), "tol=1e-7").linesWith("tol="));
        environment.put("solver_msg", "0");
        assertEquals(List.of(), call("tol=1e-7").linesWith("tol="));
    }

    @Test
    void aStaleSolutionDoesNotSurviveAFailedRun() throws IOException {
        solve(bowl());
        call("tol=none").assertRefused("tol");
        assertFalse(Files.exists(solFile()));
        solve(bowl());
        Files.writeString(nlFile(), "g3 1 1 0\n");
        call().assertRefused("model.nl");
        assertFalse(Files.exists(solFile()));
    }

    @ParameterizedTest
    @CsvSource({
        "'', wantsol=1 tol=none, tol",
        "'', tolerance=1 wantsol=3, tolerance",
        "wantsol=1 report=\"x, tol=1, closing",
        "wantsol=1, option_file_name=missing, missing",
        "'', wantsol=1 -e, out of place",
        "'', tol=1 -AMPL, out of place"
    })
    void aStaleSolutionDoesNotSurviveARefusedOption(String inherited, String words, String complaint)
            throws IOException {
        solve(bowl());
        run(stub(), "tol=none").assertRefused("tol");
        assertTrue(Files.exists(solFile()), "that run was not to write one");
        environment.put("jalsolve_options", inherited);
        run(Stream.concat(Stream.of(stub()), Stream.of(words.split(" "))).toArray(String[]::new))
                .assertRefused(complaint);
        assertFalse(Files.exists(solFile()));
    }

    @Test
    void aStaleReportDoesNotSurviveARefusedOption() throws IOException {
        Path report = Files.writeString(folder.resolve("r.json"), "stale");
        call(bowl(), "tol=none", "report=" + report).assertRefused("tol");
        assertFalse(Files.exists(report));
    }

    @Test
    void aSolutionNeverReplacesAModel() throws IOException {
        String model = Files.readString(bowl().write(nlFile()));
        run("-o", nlFile().toString(), stub()).assertRefused("would replace a model");
        assertEquals(model, Files.readString(nlFile()));
    }

    @Test
    void aReportIsWrittenBesideTheSolution() throws IOException {
        Path report = folder.resolve("my report.json");
        solve(bowl(), "report=" + report).assertSolved();
        Output.assertContains(Files.readString(report), "model.nl", "optimal");
    }

    @Test
    void aSearchListsItsDistinctMinima() throws IOException {
        new Model(1).minimise("(x0^2 - 1)^2 + x0/10").box(-2, 2).write(nlFile());
        String out = run(stub(), "starts=20").assertPrinted("local optimum").out();
        List<String> rows = out.substring(out.indexOf("local optimum"))
                .lines()
                .skip(1)
                .takeWhile(line -> !line.isEmpty())
                .toList();
        assertEquals(2, rows.size(), out);
        assertEquals(
                20,
                rows.stream()
                        .mapToInt(row -> Integer.parseInt(row.split(" +", -1)[1]))
                        .sum());
    }

    @Test
    void compareIsACommandThatTakesOptions() throws IOException {
        run("compare", bowl().write(nlFile()).toString(), "max_iter=200").assertPrinted("phr", "cosh");
    }
}
