package org.jalsolve.solve.lagrangian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalDouble;
import java.util.Random;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Smoothing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LagrangianTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final OptionalDouble DEFAULT = OptionalDouble.empty();

    /** An equality, an upper bound, a lower bound, a range and a free row. */
    private static final Bounds ROWS =
            new Bounds(new double[] {0, -INF, 0, -0.2, -INF}, new double[] {0, 0, INF, 0.2, INF});

    private static final Bounds ONE_EQUALITY = new Bounds(new double[] {0}, new double[] {0});

    private static LagrangianSettings settings(
            Multipliers rule, OptionalDouble rho, OptionalDouble growth, Smoothing smoothing) {
        return new LagrangianSettings(rule, rho, growth, DEFAULT, DEFAULT, false, false, smoothing, 2);
    }

    private static Lagrangian onEquality(
            LagrangianType type, Multipliers rule, OptionalDouble rho, OptionalDouble growth) {
        return type.choice()
                .family()
                .create(new Origin(ONE_EQUALITY, 0, new double[] {0}), settings(rule, rho, growth, Smoothing.JOINT));
    }

    private static double[] slopes(Lagrangian lagrangian, double... c) {
        double[] y = new double[c.length];
        lagrangian.slopes(c, y);
        return y;
    }

    @ParameterizedTest
    @EnumSource(LagrangianType.class)
    void gradientAndHessianInTheRowsAgreeWithFiniteDifferences(LagrangianType type) {
        Random random = new Random(2);
        double h = 1e-7;
        for (Smoothing smoothing : Smoothing.values()) {
            Lagrangian lagrangian = type.choice()
                    .family()
                    .create(
                            new Origin(ROWS, 0.1, new double[5]),
                            settings(Multipliers.SAFEGUARDED, DEFAULT, DEFAULT, smoothing));
            for (int trial = 0; trial < 60; trial++) {
                double[] c = random.doubles(5, -0.5, 0.5).toArray();
                if (trial == 20 || trial == 40) {
                    lagrangian.update(random.doubles(5, -0.1, 0.1).toArray());
                }
                double[] w = new double[5];
                double[] u = new double[5];
                lagrangian.curvatures(c, 0, w);
                assertEquals(type == LagrangianType.SHARP && smoothing == Smoothing.JOINT, lagrangian.coupling(c, u));
                for (int i = 0; i < 5; i++) {
                    double[] above = c.clone();
                    double[] below = c.clone();
                    above[i] += h;
                    below[i] -= h;
                    double value = Math.abs(lagrangian.value(c));
                    double slope = slopes(lagrangian, c)[i];
                    double difference = (lagrangian.value(above) - lagrangian.value(below)) / (2 * h);
                    assertEquals(difference, slope, 1e-6 * (1 + Math.abs(slope)) + 1e-7 * value);
                    for (int k = 0; k < 5; k++) {
                        double second = (slopes(lagrangian, above)[k] - slopes(lagrangian, below)[k]) / (2 * h);
                        assertEquals(second, (i == k ? w[i] : 0) - u[i] * u[k], 1e-5 * (1 + w[i] + Math.abs(slope)));
                    }
                }
            }
        }
    }

    @Test
    void jointSharpLagrangianIsTheSmoothedNorm() {
        Bounds rows = new Bounds(new double[2], new double[2]);
        Lagrangian sharp = LagrangianType.SHARP
                .choice()
                .family()
                .create(
                        new Origin(rows, 0, new double[2]),
                        settings(Multipliers.SAFEGUARDED, DEFAULT, DEFAULT, Smoothing.JOINT));
        double t = Math.sqrt(25 + 0.01);
        assertEquals(10 * (t - 0.1), sharp.value(new double[] {3, 4}), 1e-12);
        assertArrayEquals(new double[] {30 / t, 40 / t}, slopes(sharp, 3, 4), 1e-12);
        assertArrayEquals(new double[] {10, 0}, slopes(sharp, 1e100, 0), 1e-12);
    }

    @Test
    void rhoGrowsOnlyWhenTheViolationDoesNotHalve() {
        Lagrangian phr = onEquality(LagrangianType.PHR, Multipliers.SAFEGUARDED, OptionalDouble.of(2), DEFAULT);
        phr.update(new double[] {1});
        phr.update(new double[] {0.5});
        assertEquals(2, phr.rho());
        assertEquals(3, slopes(phr, 0)[0]);
        phr.update(new double[] {-0.3});
        assertEquals(20, phr.rho());
        assertEquals(2.4, slopes(phr, 0)[0], 1e-15);
    }

    @Test
    void multiplierRulesDifferAsTheFrameworkSays() {
        for (Multipliers rule : Multipliers.values()) {
            Lagrangian phr = onEquality(LagrangianType.PHR, rule, OptionalDouble.of(1), DEFAULT);
            phr.update(new double[] {5});
            assertEquals(rule == Multipliers.NONE ? 0 : 5, slopes(phr, 0)[0]);
            phr.update(new double[] {1e18});
            assertEquals(rule == Multipliers.UNSAFEGUARDED ? 1e18 : 0, slopes(phr, 0)[0]);
        }
    }

    @Test
    void fixedRhoStaysFixedEvenForAnUnboundedSubproblem() {
        Lagrangian phr =
                onEquality(LagrangianType.PHR, Multipliers.SAFEGUARDED, OptionalDouble.of(3), OptionalDouble.of(1));
        phr.update(new double[] {1});
        phr.update(new double[] {2});
        assertFalse(phr.stiffen());
        assertEquals(3, phr.rho());

        Lagrangian hyperbolic = onEquality(
                LagrangianType.HYPERBOLIC, Multipliers.UNSAFEGUARDED, OptionalDouble.of(3), OptionalDouble.of(1));
        assertTrue(hyperbolic.stiffen());
        assertEquals(3, hyperbolic.rho());
        assertEquals(20, slopes(hyperbolic, 1e9)[0], 1e-9);
    }

    @Test
    void roundedL1TakesAUnitStepInItsWeightsAndNarrowsByThePowerRule() {
        Lagrangian l1 = onEquality(LagrangianType.ROUNDED_L1, Multipliers.UNSAFEGUARDED, DEFAULT, DEFAULT);
        assertEquals(0.125, l1.value(new double[] {0.5}));
        assertEquals(2.5, l1.value(new double[] {-3}));
        assertEquals(l1.value(new double[] {Math.nextDown(1.0)}), l1.value(new double[] {1}), 1e-15);
        l1.update(new double[] {3});
        l1.update(new double[] {3});
        // The weight is now 3, and the width 1/2^2.
        assertEquals(-3, slopes(l1, -1e200)[0]);
        assertEquals(1.2, slopes(l1, 0.1)[0], 1e-15);
    }
}
