package org.jalsolve.front.cli;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.testing.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The check command confirms every file to which a solve gave the code of a solution. */
class CheckOfOwnSolutionsTest extends CommandFixture {
    private static final int N = 4;

    enum Family {
        SMOOTH,
        LASSO,
        MINIMAX,
        NORMS,
        COMPLEMENTARITY,
        INTEGERS
    }

    private static String affine(SplittableRandom random) {
        return "(" + Model.sum(N, j -> random.nextDouble(-1, 1) + " * x" + j) + " + " + random.nextDouble(-2, 2) + ")";
    }

    private static Model model(Family family, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String fit = Model.sum(N + 2, i -> affine(random) + "^2");
        String scale = Math.pow(10, 3 * (seed % 3 - 1)) + " * ";
        Model model = new Model(N);
        String cost =
                switch (family) {
                    case SMOOTH, INTEGERS -> fit + " + exp(x0 - x1)";
                    case LASSO -> fit + " + 1.5 * (" + Model.sum(N, j -> "abs(x" + j + ")") + ")";
                    case MINIMAX ->
                        "max(" + affine(random) + ", " + affine(random) + ", abs" + affine(random) + ") + 0.1 * (" + fit
                                + ")";
                    case NORMS -> fit + " + 3 * sqrt(x0^2 + x1^2) + sqrt(x2^2 + (x3 - 1)^2)";
                    case COMPLEMENTARITY -> fit;
                };
        model.minimise(scale + "(" + cost + ")")
                .atMost(Model.sum(N, j -> "x" + j + "^2"), 3 + seed)
                .box(-3, 3);
        if (family == Family.COMPLEMENTARITY) {
            model.complements("x0 - x2 + 0.5", 2)
                    .complements("x1 + x3 - x0", 3)
                    .bounds(2, 0, INF)
                    .bounds(3, 0, INF);
        }
        return model.integers(family == Family.INTEGERS ? 2 : 0);
    }

    static Stream<Arguments> cases() {
        return Stream.of(Family.values())
                .flatMap(family -> Stream.of("tol=1e-8", "tol=1e-3").map(tol -> Arguments.of(family, tol)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void whatASolveCallsOptimalIsConfirmed(Family family, String tolerance) throws IOException {
        int optimal = 0;
        List<String> refused = new ArrayList<>();
        for (int seed = 0; seed < 9; seed++) {
            if (solve(model(family, seed), tolerance).code() < 100) {
                optimal++;
                if (run("check", stub()).status() != 0) {
                    refused.add("seed " + seed + ": " + last.out() + last.err());
                }
            }
        }
        assertEquals(List.of(), refused);
        assertTrue(optimal >= 6, "only " + optimal + " files claim a solution");
    }

    @ParameterizedTest
    @CsvSource({"SMOOTH", "LASSO"})
    void anInterruptedCheckConfirmsNothing(Family family) throws IOException {
        solve(model(family, 1)).assertCode(0);
        Budget cancelled = new Budget();
        cancelled.cancel();
        run(cancelled, "check", stub());
        assertEquals(1, last.status());
        Output.assertContains(last.out(), "Not confirmed: the check was interrupted");
    }
}
