package org.jalsolve.model.asl;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the bridge share: a folder for their models, and evaluators that get closed. */
abstract class BridgeFixture {
    static final double TOLERANCE = 1e-12;

    private final List<AslEvaluator> opened = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void requireBridge() {
        assumeTrue(Bridge.isBuilt(), "needs the packages gcc and libamplsolver-dev, and a run of ./jalsolve");
    }

    @AfterEach
    void closeEvaluators() {
        opened.forEach(AslEvaluator::close);
    }

    AslEvaluator open(Model model) throws IOException, AslException {
        return open(model, 0, 10, null);
    }

    AslEvaluator open(Model model, int objective, int nesting, String libraries) throws IOException, AslException {
        Path file = model.write(folder.resolve("model" + opened.size() + ".nl"));
        AslEvaluator evaluator = AslEvaluator.open(file, objective, nesting, libraries);
        opened.add(evaluator);
        return evaluator;
    }

    static void assertOneLineWith(String expected, String message) {
        assertTrue(message.contains(expected) && !message.contains("\n"), message);
    }
}
