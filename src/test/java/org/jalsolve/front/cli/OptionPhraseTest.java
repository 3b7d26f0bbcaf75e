package org.jalsolve.front.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options in every form that the clients and their users write. */
class OptionPhraseTest extends CommandFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "max_iter=3",
                "max_iter = 3",
                "MAX_ITER 3",
                "max_iter=\"3\"",
                "max_iter='3'",
                "maxit=0.3e1",
                "tol=1.0e-6\n\tmax_iter=3",
                "max_iter=9 version max_iter=3",
                "linear_solver ma27 max_iter 3"
            })
    void everySpellingOfAPhraseIsRead(String text) throws IOException {
        assertEquals(3, solve(valley(), text).iterations());
        environment.put("jalsolve_options", text);
        assertEquals(3, solve(valley()).iterations());
    }

    @Test
    void theCommandLineWinsAndRepeatsAreEchoedOnce() throws IOException {
        environment.put("jalsolve_options", "max_iter=2 tol=1e-7");
        assertEquals(4, solve(valley(), "max_iter=4", "tol=1e-7").iterations());
        assertEquals(1, last.linesWith("tol=").size());
    }

    @Test
    void jumpsQuotesBooleansAndBareNamesAreUnderstood() throws IOException {
        solve(valley(), "hessian_approximation=\"limited-memory\"", "warm_start_init_point=false", "tol=1.0e-6", "sb")
                .assertSolved();
        last.assertPrinted("limited-memory BFGS", "warm_start_init_point=no");
    }

    @Test
    void aQuestionMarkShowsTheValue() throws IOException {
        call(bowl(), "max_iter=?").assertPrinted("max_iter=3000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"%s\"", "'%s'", "%s"})
    void anOptionFileWithSpacesInItsPathTakesEffect(String quoting) throws IOException {
        Path file =
                Files.writeString(Files.createDirectory(folder.resolve("a b")).resolve("x.opt"), "max_iter 3");
        assertEquals(
                3,
                solve(valley(), "option_file_name=" + quoting.replace("%s", file.toString()))
                        .iterations());
    }

    @Test
    void optionFilesAreReadAsIpoptsUsersHaveThem() throws IOException {
        String text =
                "# réglages\r\n\r\n  tol\t1d-7 # tighter\r\nlinear_solver ma57\r\nresto.tol 1e-4\r\nhsllib \"my lib\"\r\nmax_iter 3#";
        for (byte[] bytes :
                List.of(("\ufeff" + text).getBytes(UTF_8), text.getBytes(UTF_16), text.getBytes(ISO_8859_1))) {
            Path file = Files.write(folder.resolve("x.opt"), bytes);
            assertEquals(3, solve(valley(), "option_file_name=" + file).iterations());
            last.assertPrinted("tol=1e-07");
        }
    }

    @Test
    void aFaultInAnOptionFileHasItsLine() throws IOException {
        Path file = Files.writeString(folder.resolve("x.opt"), "tol 1e-6\nmax_iter many\n");
        call(bowl(), "option_file_name=" + file).assertRefused("x.opt, line 2", "max_iter=many");
        call("option_file_name=" + file + "x").assertRefused("x.optx", "no such file");
    }

    @ParameterizedTest
    @CsvSource({"max_itr=1, max_iter", "tolerance=1, tol", "ms_enabel=1, ms_enable", "linear_solvr=x, linear_solver"})
    void anUnknownNameSuggestsTheNearest(String phrase, String meant) throws IOException {
        call(bowl(), phrase).assertRefused("the nearest is \"" + meant + "\"");
    }

    @ParameterizedTest
    @CsvSource({
        "mip_gaps, mip_gap",
        "MIP_maxnode, max_nodes",
        "mip_maxtime_rael, mip_maxtime_real",
        "presolver, presolve"
    })
    void anUnknownNameThatWasOnceAcceptedGetsAWarningEvenInASilentRun(String name, String meant) throws IOException {
        String[] warning = {"Warning: the unknown option \"" + name, "the nearest is \"" + meant + "\""};
        solve(bowl(), name + "=1", "print_level=0").assertSolved();
        assertEquals(1, last.assertPrinted(warning).out().lines().count());
        run("check", stub(), name + "=1").assertPrinted(warning);
    }

    @ParameterizedTest
    @CsvSource({
        "timelim timelimit time_limit lim:time, max_wall_time=77",
        "iterlim iterlimit lim:iter,            max_iter=77",
        "nodelim nodelimit lim:nodes,           max_nodes=77",
        "mipgap mip:gap,                        mip_gap=0.5",
        "tech:threads,                          threads=1",
        "tech:seed,                             seed=77",
        "tech:outlev,                           print_level=3",
        "tech:wantsol,                          wantsol=1",
        "obj:no,                                objno=0",
        "alg:relax,                             relax_integrality=yes",
        "alg:iisfind,                           iisfind=yes"
    })
    void theNamesOfAmplsDriversSetOurOptions(String names, String meant) throws IOException {
        for (String name : names.split(" ", -1)) {
            call(bowl(), name + meant.substring(meant.indexOf('='))).assertPrinted(meant);
        }
    }

    @Test
    void theDriversValuesForNoLimitAreUnderstood() throws IOException {
        call(bowl(), "max_nodes=5 nodelim=-1 tech:threads=0").assertPrinted("max_nodes=0", "threads=all cores");
        call("lim:nodes=0").assertPrinted("sets no limit here");
    }

    /** Knitro's own option files set every limit, most of them to 1e8. */
    @Test
    void knitrosTimeLimitForIntegersOnlyLowersTheLimitOfAModelThatHasThem() throws IOException {
        solve(valley(), "mip_maxtime_real=0", "mip_maxtime_cpu=0").assertSolved();
        Model whole = valley().box(-5, 5).integers(1);
        solve(whole, "mip_maxtime_real=0", "maxtime_real=1e8").assertCode(401);
        solve(whole, "maxtime_real=0", "mip_maxtime_real=1e8").assertCode(401);
        Budget clock = new Budget();
        while (clock.elapsedSeconds() < 0.05) {
            Thread.onSpinWait(); // Processor time is only polled now and then.
        }
        run(clock, stub(), "mip_maxtime_cpu=0").assertPrinted("time limit");
    }

    @Test
    void everyBadValueIsReportedWithItsRange() throws IOException {
        call(bowl(), "max_iter=4294967297", "tol=0,1", "evaluator=c", "mu_init", "report=\"x")
                .assertRefused(
                        "from 0 to 2147483647", "a number > 0", "auto, asl, java", "mu_init has no value", "closing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mu_strategy",
                "ma57_pivtol",
                "bound_relax_factor",
                "hessopt",
                "bar_murule",
                "ms_maxbndrange",
                "mip_branchrule",
                "presolve_level"
            })
    void anotherSolversOptionGetsOneNotice(String name) throws IOException {
        environment.put("jalsolve_options", name + "=1");
        solve(bowl(), name + "=1").assertSolved();
        assertEquals(
                List.of("Option " + name + " belongs to another solver and has no effect here."), last.linesWith(name));
    }

    @Test
    void otherSolversValuesAreTranslatedOrRefused() throws IOException {
        solve(bowl(), "ms_maxsolves=0", "numthreads=-1", "nlp_scaling_method=equilibration-based")
                .assertSolved();
        solve(bowl(), "maxit=0").assertCode(400);
        last.assertPrinted("as in Ipopt");
        call("obj_scaling_factor=-1").assertRefused("sense");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tol=0.5",
                "opttol=0.5",
                "mu_init=1e-5",
                "nlp_scaling_method=none",
                "hessian_approximation=limited-memory",
                "warm_start_init_point=yes",
                "maxtime=0",
                "objno=0"
            })
    void anAcceptedOptionChangesTheSolve(String phrase) throws IOException {
        Model model = valley().box(-5, 5).atMost("x0^2 + x1^2", 1);
        assertFalse(Arrays.equals(solve(model).x(), solve(model, phrase).x()));
    }

    @Test
    void objnoChoosesTheObjective() throws IOException {
        Model model = new Model(1).minimise("(x0 - 1)^2").maximise("-(x0 - 2)^2");
        Answer second = solve(model, "objno=2");
        assertClose(second.x(), 2);
        assertEquals(1, second.objno());
        assertEquals(0, solve(model, "objno=0").assertSolved().objno());
        call("objno=3").assertRefused("objno");
    }
}
