package org.jalsolve.model.tape;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.LongStream;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.testing.Allocation;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Derivatives;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Links: their derivatives, their sparsity, and what happens where they are undefined. */
class TapeTest {
    private static final int WIDE = 140;

    @Test
    void definedVariablesThatMisleadTheAslComeOutRight() {
        Tape first = new Model("y", "x")
                .define("a", "sin(y)")
                .minimise("y^2 + (a + x)")
                .tape();
        assertEquals(2 - Math.sin(0.4), Dense.hessian(first, Dense.of(0.4, 0), 1)[0], 1e-14);
        Model second = new Model("x").define("a", "x + 1").define("b", "exp(x)").define("c", "x^2 + a");
        assertEquals(1.6, Dense.gradient(second.minimise("c").tape(), 0.3)[0], 1e-14);
        Model third = new Model("y", "x").define("e", "y^2 + 2*y").define("h", "0.5*e");
        assertEquals(
                11.8364, Dense.hessian(third.minimise("(sin(y) + h)^2 + x^2").tape(), Dense.of(0.4, 0), 1)[0], 1e-4);
    }

    @Test
    void nestedWideLinksMatchDifferences() {
        Tape tape = nestedWideLinks();
        assertEquals(2, tape.hessianPattern().links());
        Derivatives.assertMatchDifferences(
                tape, new Random(1).doubles(WIDE, -0.2, 0.2).toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 20, WIDE})
    void anUndefinedLinkInAnUnchosenBranchAddsNothing(int n) {
        Model model =
                new Model(n).define("a", Model.sum(n, j -> "sqrt(x" + j + ")")).define("b", "a * a");
        Tape tape = model.minimise("if(x0 > 0, a * b, x0^2 * x1)")
                .row("x1 * if(x0 > 0, b, 3)")
                .tape();
        Derivatives.assertMatchDifferences(tape, Vectors.filled(n, -1.0));
        Derivatives.assertMatchDifferences(tape, Vectors.filled(n, 1.0));
    }

    /** The slope from the right is 1, so a gradient of 0 would claim a stationary point that is none. */
    @ParameterizedTest
    @ValueSource(ints = {1, 20, WIDE})
    void aZeroFactorDoesNotHideAnInfiniteSlope(int n) {
        Model model = new Model(n).define("a", Model.sum(n, j -> "sqrt(x" + j + ")"));
        assertFalse(Double.isFinite(Dense.gradient(model.minimise("a * a").tape(), new double[n])[0]));
    }

    @Test
    void aRowOfWeightZeroStaysOutOfTheHessian() {
        Tape tape = new Model(1).minimise("x0^2").row("sqrt(x0)").tape();
        assertArrayEquals(Dense.of(2), Dense.hessian(tape, Dense.of(-1), 1, 0));
    }

    @Test
    void theConstantPartOfAHessianFollowsTheObjectivesWeight() {
        Tape tape = new Model(1).minimise("(3 * x0 - 1)^2 + x0^3").row("x0^2").tape();
        assertArrayEquals(Dense.of(2 * (18 + 6) + 5 * 2), Dense.hessian(tape, Dense.of(1), 2, 5));
        assertArrayEquals(Dense.of(-(18 + 12) + 7 * 2), Dense.hessian(tape, Dense.of(2), -1, 7));
        assertArrayEquals(Dense.of(2), Dense.hessian(tape, Dense.of(2), 0, 1));
    }

    @Test
    void moreElementsThanOneBlockKeepTheirOwnConstants() {
        int n = 700;
        Tape tape = new Model(n)
                .minimise(Model.sum(n, j -> "(x" + j + " - " + j + ")^2"))
                .tape();
        assertEquals((n - 1.0) * n * (2 * n - 1) / 6, Dense.objective(tape, new double[n]));
        assertArrayEquals(
                LongStream.range(0, n).mapToDouble(j -> -2 * j).toArray(), Dense.gradient(tape, new double[n]));
    }

    @Test
    void aLongSumUnderASquareStaysSparse() {
        int n = 4000;
        assertEntriesAtMost(3 * n, new Model(n).minimise("(" + Model.sum(n, j -> "sin(x" + j + ")") + ")^2"));
    }

    /** The dense triangle would have 2000 entries for each variable. */
    @Test
    void aChainOfDefinedVariablesStaysSparse() {
        int n = 4000;
        Model model = new Model(n).define("d0", "x0");
        for (int j = 1; j < n; j++) {
            model.define("d" + j, "sin(d" + (j - 1) + " + x" + j + ")");
        }
        assertEntriesAtMost(100 * n, model.minimise("d" + (n - 1)));
    }

    @Test
    void aLongProductStaysSparse() {
        int n = 100_000;
        assertEntriesAtMost(
                100 * n, new Model(n).minimise(Model.sum(n, j -> "x" + j).replace('+', '*')));
    }

    /** The least of several rounds, since compiling a method may allocate once. */
    @Test
    void evaluationAllocatesNothing() {
        Tape tape = nestedWideLinks();
        double[] x = new double[WIDE];
        double[] y = {1, 2};
        double[] out = new double[tape.hessianPattern().lower().size() + 2 * WIDE];
        Runnable evaluate = () -> {
            x[0] += 0.01;
            tape.values(x, out);
            tape.derivatives(x, out, out);
            tape.hessian(x, 1, y, out);
        };
        assertEquals(
                0,
                LongStream.range(0, 5)
                        .map(round -> Allocation.bytes(evaluate))
                        .min()
                        .orElseThrow());
    }

    private static Tape nestedWideLinks() {
        return new Model(WIDE)
                .define("a", Model.sum(WIDE, j -> "sin(x" + j + ")"))
                .define("b", "a^2 + " + Model.sum(WIDE, j -> "x" + j + "*x" + (j + 1) % WIDE))
                .minimise("cos(b) * a")
                .row("b * x0")
                .row("if(a > 100, 1, a) * x1")
                .tape();
    }

    private static void assertEntriesAtMost(int most, Model model) {
        int entries = model.tape().hessianPattern().lower().size();
        assertTrue(entries > 0 && entries <= most, entries + " entries");
    }
}
