package org.jalsolve.front.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags and commands of release 0.1.0. Those for imported functions are in test_released_surface.py. */
class ReleasedCommandsTest extends CommandFixture {
    private static final Path RELEASED = Path.of("src/test/resources/released/0.1.0");

    /** Runs a command line in which STUB stands for the model, and FOLDER for its folder. */
    private Output runLine(String line) {
        return run(Stream.of(line.split(" ", -1))
                .map(word -> word.equals("STUB") ? stub() : word.replace("FOLDER", folder.toString()))
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-v", "--version", "STUB print_level=0 version"})
    void theVersionIsShown(String line) throws IOException {
        bowl().write(nlFile());
        String out = runLine(line).assertPrinted().out();
        assertTrue(out.matches("(?s)jalsolve \\d+\\.\\d+\\.\\d+.*"), out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-?", "-h", "--help"})
    void everyCommandHasHelp(String flag) {
        run(flag).assertPrinted("-AMPL", "check", "compare");
        run("check", flag).assertPrinted("check", "STUB");
        run("compare", flag).assertPrinted("--lagrangians");
    }

    @Test
    void theOptionsAreListedAndImportsExplained() {
        run("-=").assertPrinted("max_iter", "option_file_name");
        run("-i?").assertPrinted("AMPLFUNC");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "STUB -AMPL",
                "STUB -AMPLln",
                "FOLDER/model.nl -AMPL",
                "-s STUB",
                "-s -- STUB",
                "STUB wantsol=1",
                "-e STUB -AMPL tol=1e-7"
            })
    void theSolutionIsWrittenBesideTheModel(String line) throws IOException {
        bowl().write(nlFile());
        runLine(line).assertPrinted();
        assertClose(Answer.read(solFile()).assertSolved().x(), 0.5, 1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-o FOLDER/other STUB", "-oFOLDER/other STUB"})
    void theSolutionIsWrittenWhereItIsAskedFor(String line) throws IOException {
        bowl().write(nlFile());
        runLine(line).assertPrinted();
        assertClose(Answer.read(folder.resolve("other")).assertSolved().x(), 0.5, 1.5);
        assertFalse(Files.exists(solFile()));
    }

    @Test
    void aBareStubWritesNoSolutionAndEchoesUnlessTold() throws IOException {
        bowl().write(nlFile());
        runLine("STUB max_iter=777").assertPrinted("max_iter=777");
        assertFalse(Files.exists(solFile()));
        assertEquals(List.of(), runLine("-e STUB max_iter=777").assertPrinted().linesWith("max_iter=777"));
    }

    @Test
    void theCommandLineOverridesTheEnvironment() throws IOException {
        environment.put("jalsolve_options", "max_iter=0");
        solve(valley()).assertCode(400);
        solve(valley(), "max_iter=777").assertSolved();
    }

    @Test
    void whatCannotBeUsedHasTheExitStatusOne() throws IOException {
        call().assertRefused();
        call(bowl(), "no_such_option=1").assertRefused();
        call("tol=-1").assertRefused();
        runLine("--no-such-flag STUB").assertRefused();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hs71", "hs71.nl", "hs71.sol", "box"})
    void checkConfirmsTheSolutionsOfTheRelease(String name) {
        assertEquals(0, run("check", RELEASED.resolve(name).toString()).status(), last.out() + last.err());
    }

    /** This file ends with suffixes that have tables. One that could not be read would be an error on stderr. */
    @Test
    void checkOpensAnInfeasibleResultOfTheRelease() {
        run("check", RELEASED.resolve("conflict").toString());
        assertEquals(1, last.status());
        assertEquals("", last.err());
        Output.assertContains(last.out(), "201");
    }

    @Test
    void checkJudgesByItsOptions() throws IOException {
        solve(bowl());
        bowl().bounds(0, 0.501, 9).write(nlFile());
        assertEquals(1, runLine("check STUB").status());
        runLine("check STUB tol=0.1 constr_viol_tol=0.1 objno=1 evaluator=java relax_integrality=1")
                .assertPrinted();
    }

    @ParameterizedTest
    @ValueSource(strings = {"time", "iterations", "evaluations"})
    void compareTakesItsFlags(String measure) throws IOException {
        bowl().write(nlFile());
        runLine("compare FOLDER max_iter=0 --lagrangians cosh,primal-dual --limit 86400 --measure " + measure
                        + " --csv FOLDER/runs.csv --profile FOLDER/profile.svg")
                .assertPrinted();
        List<String> lines = Files.readAllLines(folder.resolve("runs.csv"));
        assertEquals(3, lines.size());
        Output.assertContains(
                lines.get(0), "model,method,status,objective,violation,outer,inner,evaluations,seconds,reason");
        Output.assertContains(lines.get(1), "cosh", "iteration_limit");
        Output.assertContains(lines.get(2), "primal-dual", "iteration_limit");
        Output.assertContains(Files.readString(folder.resolve("profile.svg")), "<svg");
    }

    @Test
    void compareLimitsTheTimeOfARun() throws IOException {
        valley().write(nlFile());
        runLine("compare FOLDER/model.nl --lagrangians phr --limit 0").assertPrinted("time_limit");
    }
}
