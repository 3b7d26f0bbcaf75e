package org.jalsolve.front.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jalsolve.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of release 0.1.0. No line of these tables may go or change. */
class ReleasedOptionsTest extends CommandFixture {
    private static final Path FOREIGN = Path.of("src/test/resources/released/0.1.0/foreign-options.txt");

    /**
     * Solves with the phrase, and returns the value that the option then has. Success alone would not tell an option
     * from one that is passed over.
     */
    private String valueAfter(String phrase, String option) throws IOException {
        // The second objective is there for objno, and the bounds for the searches.
        solve(bowl().minimise("x^2 + y").box(0, 5), phrase, option + "=?").assertSolved();
        List<String> shown =
                last.out().lines().filter(line -> line.startsWith(option + "=")).toList();
        assertFalse(shown.isEmpty(), last.out());
        return shown.get(shown.size() - 1).substring(option.length() + 1);
    }

    /** The names, a value that is not the default, and the two ends of the range. */
    @ParameterizedTest
    @CsvSource({
        "tol opttol,                         1e-7,  1e-300, 1e300",
        "constr_viol_tol feastol,            1e-7,  1e-300, 1e300",
        "acceptable_tol,                     1e-7,  1e-300, 1e300",
        "acceptable_iter,                    7,     0,      2147483647",
        "max_iter maxit,                     777,   0,      2147483647",
        "max_wall_time maxtime maxtime_real, 86400, 0,      inf",
        "max_cpu_time maxtime_cpu,           1e6,   0,      infinity",
        "attempts,                           2,     1,      2147483647",
        "mu_init,                            0.5,   1e-300, 1e300",
        "limited_memory_max_history,         9,     1,      100",
        "rho,                                5,     1e-300, 1e20",
        "rho_growth,                         4,     1,      1e6",
        "rho_progress,                       0.25,  0,      1",
        "multiplier_init,                    2,     0,      1e16",
        "max_outer_iter,                     77,    1,      2147483647",
        "subproblem_tol,                     1e-3,  1e-300, 1e300",
        "subproblem_starts,                  2,     1,      2147483647",
        "rounded_l1_exponent,                3,     1e-300, 100",
        "starts ms_maxsolves,                3,     1,      2147483647",
        "first_start,                        2,     0,      2147483647",
        "seed ms_seed,                       7,     0,      2147483647",
        "global_gap,                         0.01,  1e-300, 1e300",
        "threads numthreads,                 1,     1,      1024",
        "objno,                              2,     0,      2147483647",
        "print_level outlev,                 3,     0,      12",
        "wantsol,                            2,     0,      15"
    })
    void aNumberIsSetByEachOfItsNames(String names, String value, String least, String most) throws IOException {
        String[] all = names.split(" ", -1);
        for (String name : all) {
            assertEquals(Double.parseDouble(value), Double.parseDouble(valueAfter(name + "=" + value, all[0])), name);
            assertDoesNotThrow(() -> new Solver().with(name, least).with(name, most));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "second_opinion",
                "warm_start_init_point",
                "split_equalities",
                "acceleration",
                "ms_enable",
                "global",
                "iisfind",
                "native_libraries",
                "relax_integrality relax"
            })
    void aSwitchTakesEveryWordForYesAndNo(String names) throws IOException {
        String[] all = names.split(" ", -1);
        for (String name : all) {
            for (String word : List.of("yes", "True", "on", "1")) {
                assertEquals("yes", valueAfter(name + "=" + word, all[0]), name + "=" + word);
            }
            for (String word : List.of("no", "false", "off", "0")) {
                assertEquals("no", valueAfter(name + "=" + word, all[0]), name + "=" + word);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "nlp_scaling_method,    gradient-based user-scaling none",
        "hessian_approximation, exact limited-memory",
        "method,                auto primal-dual nested",
        "lagrangian,            phr power cosh exp-cubic rational exponential log-sigmoid hyperbolic sharp rounded-l1",
        "multipliers,           safeguarded unsafeguarded none",
        "sharp_smoothing,       alternating joint",
        "evaluator,             auto java",
        "evaluator,             asl"
    })
    void aChoiceTakesEachOfItsWordsInAnyCaseAndWithUnderscores(String name, String words) throws IOException {
        if (words.equals("asl")) {
            assumeBridge();
        }
        for (String word : words.split(" ", -1)) {
            String phrase = name + "=" + word;
            assertEquals(word, valueAfter(phrase, name));
            assertEquals(word, valueAfter(phrase.toUpperCase(Locale.ROOT).replace('-', '_'), name));
        }
    }

    @ParameterizedTest
    @CsvSource({"r.json, jalsolve-report", "r.html, <html"})
    void aReportTakesItsFormFromTheEnding(String name, String mark) throws IOException {
        solve(bowl(), "report=" + folder.resolve(name));
        Output.assertContains(Files.readString(folder.resolve(name)), mark);
    }

    @Test
    void anEmptyPathNamesNoFile() throws IOException {
        solve(bowl(), "report=\"\"", "option_file_name=\"\"").assertSolved();
    }

    @ParameterizedTest
    @CsvSource({
        "starts=3,                ms_maxsolves=0,                         starts",
        "threads=1,               numthreads=0,                           threads",
        "threads=1,               numthreads=-1,                          threads",
        "nlp_scaling_method=none, nlp_scaling_method=equilibration-based, nlp_scaling_method"
    })
    void anotherSolversValueRestoresTheDefault(String earlier, String phrase, String option) throws IOException {
        assertEquals(valueAfter("", option), valueAfter(earlier + " " + phrase, option));
    }

    /** A final star in the list makes a prefix. */
    @Test
    void everyForeignOptionIsPassedOver() throws IOException {
        String[] phrases = Files.readAllLines(FOREIGN).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .flatMap(line -> Stream.of(line.split(" ", -1)))
                .map(name -> name.replace("*", "anything") + "="
                        + (name.equals("output_file") ? folder.resolve("log") : "1"))
                .toArray(String[]::new);
        assertEquals(291, phrases.length);
        assertClose(solve(bowl(), phrases).assertSolved().x(), 0.5, 1.5);
    }
}
