package org.jalsolve.front.cli;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jalsolve.model.asl.Bridge;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.io.TempDir;

/** Runs command lines in this process, on models in a folder of their own. */
abstract class CommandFixture {
    static final double CLOSE = 1e-6;

    final Map<String, String> environment = new HashMap<>();

    /** What the latest command line printed. */
    Output last = new Output(0, "", "");

    @TempDir
    Path folder;

    /** Its solution is (0.5, 1.5), where the row has the dual 1 and the bound the multiplier 2. */
    static Model bowl() {
        return new Model("x", "y")
                .minimise("x^2 + y^2")
                .atLeast("x + y", 2)
                .bounds(1, 1.5, INF)
                .rowNames("sum");
    }

    /** Takes some dozen iterations to (1, 1). */
    static Model valley() {
        return new Model(2).minimise("100*(x1 - x0^2)^2 + (1 - x0)^2").start(-1.2, 1);
    }

    static void assumeBridge() {
        assumeTrue(Bridge.isBuilt(), "needs the packages gcc and libamplsolver-dev, and a run of ./jalsolve");
    }

    /** The option that chooses this evaluator. */
    static String evaluator(String name) {
        if (name.equals("asl")) {
            assumeBridge();
        }
        return "evaluator=" + name;
    }

    static void assertClose(double[] actual, double... expected) {
        assertArrayEquals(expected, actual, CLOSE);
    }

    Path nlFile() {
        return folder.resolve("model.nl");
    }

    Path solFile() {
        return folder.resolve("model.sol");
    }

    String stub() {
        return folder.resolve("model").toString();
    }

    Output run(String... words) {
        return run(new Budget(), words);
    }

    Output run(Budget budget, String... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console =
                new Console(new PrintWriter(out), new PrintWriter(err), environment::get, budget, () -> {}, () -> {});
        last = new Output(Main.run(List.of(words), console), out.toString(), err.toString());
        return last;
    }

    /** Calls the solver as a client does, on the model that was last written. */
    Output call(String... options) {
        List<String> words = new ArrayList<>(List.of(stub(), "-AMPL"));
        words.addAll(List.of(options));
        return run(words.toArray(String[]::new));
    }

    Output call(Model model, String... options) throws IOException {
        model.write(nlFile());
        return call(options);
    }

    Answer solve(Model model, String... options) throws IOException {
        call(model, options).assertPrinted();
        return Answer.read(solFile());
    }
}
