package org.jalsolve.model.expr;

import static org.jalsolve.testing.Derivatives.assertClose;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.jalsolve.model.asl.AslEvaluator;
import org.jalsolve.model.asl.Bridge;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Derivatives;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random models with shared parts, long sums and products, and undefined branches that are not chosen. */
class RandomModelTest {
    /** Enough variables for a sum to become a wide link. */
    private static final int MANY = 140;

    /** Each is of moderate size and slope wherever its operands, written #, are. */
    private static final String[] FORMS = {
        "(# + #)",
        "(# - 0.5*#)",
        "(# * #)",
        "(# / (2 + cos(#)))",
        "sin(#)",
        "atan(#)^2",
        "exp(sin(#))",
        "(-#)",
        "log(1 + (#)^2)",
        "(2 + sin(#))^cos(#)",
        "(# + # + # / 4)",
        "min(#, 0.01 + #)",
        "max(#, 0.02 + #, 0.1)",
        "if(# > 0.03, #, #)",
        "if(x0 < 5, #, sqrt(-9 - (#)^2))"
    };

    /** The forms before this one do not branch. */
    private static final int SMOOTH_FORMS = 11;

    private Random random;
    private int n;
    private int defined;
    private int forms;

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void derivativesMatchDifferences(int seed) {
        Tape tape = model(seed, 5, FORMS.length).tape();
        Derivatives.assertMatchDifferences(tape, point());
    }

    /** The ASL errs on defined variables and branches, and on a few of these Hessians, so those are left out. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theAslAgreesToFirstOrder(int seed, @TempDir Path folder) throws Exception {
        assumeTrue(Bridge.isBuilt(), "needs the ASL bridge");
        Model model = model(seed, 0, SMOOTH_FORMS);
        Tape tape = model.tape();
        double[] x = point();
        try (AslEvaluator asl = AslEvaluator.open(model.write(folder.resolve("random.nl")), 0, 1000, null)) {
            assertClose(Dense.of(Dense.objective(asl, x)), Dense.of(Dense.objective(tape, x)), 1e-11);
            assertClose(Dense.rows(asl, x), Dense.rows(tape, x), 1e-11);
            assertClose(Dense.gradient(asl, x), Dense.gradient(tape, x), 1e-11);
            assertClose(Dense.jacobian(asl, x), Dense.jacobian(tape, x), 1e-11);
        }
    }

    private Model model(int seed, int definitions, int usedForms) {
        forms = usedForms;
        random = new Random(1_000_003L * seed);
        n = seed % 3 == 0 ? MANY : 2 + seed % 25;
        Model model = new Model(n);
        for (defined = 0; defined < definitions; defined++) {
            model.define("d" + defined, "0.5*" + leaf() + " + " + formula(2));
        }
        return model.minimise(formula(5)).row(formula(4) + " + 2*x0").row(formula(3));
    }

    private double[] point() {
        return random.doubles(n, -1, 1).toArray();
    }

    private String formula(int depth) {
        if (depth == 0) {
            return leaf();
        }
        int kind = random.nextInt(forms + 3) - forms;
        if (kind == 0) {
            return "(" + Model.sum(20, k -> "cos(" + leaf() + "/3)").replace('+', '*') + ")";
        }
        if (kind > 0) {
            String terms = Model.sum(n, j -> j % 7 == 0 ? "x" + j + "*" + leaf() : "x" + j);
            return "((" + terms + " + " + formula(depth - 1) + ") / " + Math.sqrt(n) + ")";
        }
        String[] parts = FORMS[kind + forms].split("#", -1);
        StringBuilder text = new StringBuilder(parts[0]);
        for (int k = 1; k < parts.length; k++) {
            text.append(formula(depth - 1)).append(parts[k]);
        }
        return text.toString();
    }

    private String leaf() {
        return defined > 0 && random.nextInt(3) == 0
                ? "sin(d" + random.nextInt(defined) + ")"
                : "x" + random.nextInt(n);
    }
}
