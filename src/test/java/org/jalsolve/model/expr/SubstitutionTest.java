package org.jalsolve.model.expr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Random;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rewritten functions, against the original ones at the corresponding point. */
class SubstitutionTest {
    /** x0 = u, x1 = 3 - 2 u, x2 = 0, x3 = v, x4 = u and x5 = 1.5. */
    private static final Substitution MAP = new Substitution(
            new int[] {0, 0, -1, 1, 0, -1}, new double[] {1, -2, 0, 1, 1, 0}, new double[] {0, 3, 0, 0, 0, 1.5}, 2);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x0 * x1 + x5 * x3 + x2 * exp(x4) + 2 * x1",
                "x5 * (x1 - x3) / x5^2 - x4",
                "x1^(x5 + 0.5) + if(x2 > 0, log(x2), x3 * x4)",
                "f(x5, x1) + f(x5, x3)",
                "f(x5, x2) * x3",
                "f(x0^2 + 1, x4) + x2 * f(x5, x0)",
                "if(x0 > 0, f(x0, x4), x3)",
                "if(x1 > 3, f(x1 - 3, x3), f(x5, f(x5, x1)))",
                "if(x2 > 0, f(x2, x0), x3)",
                "if(x2 > 0 && f(x2, x0) > 1, x1, x3)",
                "if(x5 > 0, if(x3 > 0, f(x3, x1), 1), f(-x5, x0))"
            })
    void keepsValuesAndSlopesAndGuardsOfCalls(String formula) {
        Functions whole =
                new Model(6).function("f").minimise(formula).read().functions().calling(SubstitutionTest::f);
        Tape original = new Tape(whole);
        Tape rewritten = new Tape(MAP.apply(whole, new int[0]));
        Random random = new Random(1);
        double[] none = {};
        for (int round = 0; round < 20; round++) {
            double[] point = random.doubles(2, -1, 1).toArray();
            double[] x = {point[0], 3 - 2 * point[0], 0, point[1], point[0], 1.5};
            assertArrayEquals(x, MAP.expand(point));
            double expected = original.values(x, none);
            assertTrue(Double.isFinite(expected));
            assertEquals(expected, rewritten.values(point, none), 1e-12);
            double[] slopes = new double[6];
            double[] found = new double[2];
            original.derivatives(x, slopes, none);
            rewritten.derivatives(point, found, none);
            assertArrayEquals(new double[] {slopes[0] - 2 * slopes[1] + slopes[4], slopes[3]}, found, 1e-12);
        }
    }

    @Test
    void aRowThatBecomesAffineIsMultipliedOut() {
        Functions whole =
                new Model(6).row("x5 * x1 + x2 * sin(x3) + x5^2").read().functions();
        Functions rewritten = MAP.apply(whole, new int[] {0});
        assertTrue(rewritten.graph().isConstant(rewritten.roots()[0]));
        assertEquals(6.75, rewritten.graph().value(rewritten.roots()[0]));
        assertArrayEquals(new int[] {0}, rewritten.linear().index());
        assertArrayEquals(new double[] {-3}, rewritten.coefficients());
    }

    /** f(a, b) = b log(a), which must not be called outside its domain. */
    private static Optional<String> f(int signature, double[] arguments, byte[] constant, int order, double[] results) {
        assertTrue(arguments[0] > 0, "called in a branch that is not chosen");
        results[0] = arguments[1] * Math.log(arguments[0]);
        if (order > 0) {
            results[1] = arguments[1] / arguments[0];
            results[2] = Math.log(arguments[0]);
        }
        return Optional.empty();
    }
}
