package org.jalsolve.front.cli;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with complementarity rows, whose solutions are derived by hand or checked by their definition. */
class ComplementarityTest extends CommandFixture {
    /** y = max(0, x - 1); the solution is (3.5, 2.5), and the kink at (1, 0) is none. */
    private static Model kink() {
        return new Model("x", "y")
                .minimise("(x - 3)^2 + (y - 3)^2")
                .bounds(1, 0, INF)
                .complements("y - x + 1", 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"asl", "java"})
    void aPairIsNoPlainInequalityAndHasARealDual(String name) throws IOException {
        Answer answer = solve(kink(), evaluator(name)).assertSolved();
        assertClose(answer.x(), 3.5, 2.5);
        assertClose(answer.duals(), -1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"asl", "java"})
    void everyKindOfBoundsIsRead(String name) throws IOException {
        Model model = new Model(7).box(-1, 2);
        model.complements("x0 + 5", 0).complements("x1 - 0.5", 1).complements("x2 - 7", 2);
        model.bounds(3, -INF, 2).complements("x3 - 3", 3);
        model.bounds(4, -INF, INF).complements("x4^3 + x4 + 10", 4);
        model.bounds(5, 4, 4).complements("x5 - 9", 5);
        model.bounds(6, 3, INF).complements("x6 - 1", 6);
        assertClose(solve(model, evaluator(name)).assertSolved().x(), -1, 0.5, 2, 2, -2, 4, 3);
    }

    @Test
    void aCornerIsLeftForTheBranchThatLeadsDown() throws IOException {
        Model corner = new Model(2)
                .maximise("-(x0 - 1)^2 - (x1 + 1)^2")
                .bounds(1, 0, INF)
                .complements("x0", 1);
        assertClose(solve(corner, "warm_start_init_point=yes").assertSolved().x(), 1, 0);
        last.assertPrinted("a neighbouring branch");
    }

    @Test
    void aSymmetricModelEndsOnOneBranch() throws IOException {
        Model model = new Model(2)
                .minimise("(x0 - 1)^2 + (x1 - 1)^2")
                .bounds(1, 0, INF)
                .complements("x0", 1);
        assertEquals(1, solve(model).assertSolved().objective(), CLOSE);
    }

    @Test
    void aMinimumWithoutStrongMultipliersIsAccepted() throws IOException {
        Model model =
                new Model(3).minimise("x0 + x1 - x2").atMost("x2 - 4*x0", 0).atMost("x2 - 4*x1", 0);
        assertClose(
                solve(model.bounds(0, 0, INF).complements("x1", 0))
                        .assertSolved()
                        .x(),
                0,
                0,
                0);
    }

    @Test
    void pairsThatCannotHoldAreInfeasibleByName() throws IOException {
        Model model = new Model(2)
                .minimise("x0")
                .box(0, INF)
                .complements("x1", 0)
                .atLeast("x0", 0.5)
                .atLeast("x1", 0.5);
        solve(model.rowNames("pair", "left", "right")).assertCode(200).assertSays("Most violated constraints");
    }

    @Test
    void onlyAnUnboundedBranchMakesTheModelUnbounded() throws IOException {
        solve(new Model(2)
                        .minimise("-x0 + x1")
                        .bounds(0, 0, INF)
                        .complements("x1", 0)
                        .start(5, 0))
                .assertCode(300);
    }

    @Test
    void theIterationLimitCountsOverAllSolves() throws IOException {
        int needed = solve(kink()).iterations();
        for (int limit : new int[] {0, needed / 2, needed - 3}) {
            assertEquals(
                    limit, solve(kink(), "max_iter=" + limit).assertCode(400).iterations());
        }
    }

    @Test
    void aSolvedModelIsResumedOnItsBranch() throws IOException {
        Answer answer = solve(kink().start(3.5, 2.5).duals(-1), "warm_start_init_point=yes");
        assertTrue(answer.assertSolved().iterations() <= 2, answer.message());
    }

    @Test
    void limitedMemoryServesToo() throws IOException {
        assertClose(
                solve(kink(), "hessian_approximation=limited-memory")
                        .assertSolved()
                        .x(),
                3.5,
                2.5);
    }

    @Test
    void aHessianWithLinksKeepsItsLayout() throws IOException {
        int n = 200;
        Model model = new Model(n + 1)
                .minimise("(" + Model.sum(n, j -> "x" + j) + " - 500)^2 + (x200 - 1)^2")
                .box(0, INF);
        for (int j = 0; j < n; j++) {
            model.complements("x" + j + " - x200", j);
        }
        assertEquals(
                100_001 / 40_001.0,
                solve(model, "evaluator=java").assertSolved().x()[n],
                CLOSE);
    }

    @Test
    void kojimaAndShindosSystemIsSolved() throws IOException {
        Model model = new Model("a", "b", "c", "d").box(0, INF).start(1, 1, 1, 1);
        model.complements("3*a^2 + 2*a*b + 2*b^2 + c + 3*d - 6", 0);
        model.complements("2*a^2 + a + b^2 + 10*c + 2*d - 2", 1);
        model.complements("3*a^2 + a*b + 2*b^2 + 2*c + 9*d - 9", 2);
        model.complements("a^2 + 3*b^2 + 2*c + 3*d - 3", 3);
        assertComplementary(model, 0, INF);
    }

    @Test
    void aStringBetweenTwoObstaclesHasThousandsOfPairs() throws IOException {
        int n = 3000;
        Model model = new Model(n).box(-1, 1);
        for (int j = 0; j < n; j++) {
            String neighbours = (j > 0 ? " - x" + (j - 1) : "") + (j < n - 1 ? " - x" + (j + 1) : "");
            model.complements("2*x" + j + neighbours + " + " + 0.02 * Math.sin(j / 20.0), j);
        }
        assertComplementary(model, -1, 1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void randomMonotoneSystemsAreSolved(long seed) throws IOException {
        Random random = new Random(seed);
        int n = 30;
        double[][] skew = new double[n][n];
        Model model = new Model(n).box(0, 2);
        for (double[] row : skew) {
            Arrays.setAll(row, j -> random.nextGaussian());
        }
        for (int i = 0; i < n; i++) {
            int own = i;
            String linear = Model.sum(n, j -> (own == j ? 1 : skew[own][j] - skew[j][own]) + "*x" + j);
            model.complements(linear + " + x" + i + "^3 + " + 10 * random.nextGaussian(), i);
        }
        assertComplementary(model, 0, 2);
    }

    /** For a square model in which row j complements variable j. */
    private void assertComplementary(Model model, double lower, double upper) throws IOException {
        double[] x = solve(model).assertSolved().x();
        double[] c = Dense.rows(model.tape(), x);
        for (int j = 0; j < x.length; j++) {
            assertEquals(x[j], Math.max(lower, Math.min(upper, x[j] - c[j])), 1e-7, "pair " + j);
        }
    }
}
