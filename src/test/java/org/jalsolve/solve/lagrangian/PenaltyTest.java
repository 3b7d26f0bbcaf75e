package org.jalsolve.solve.lagrangian;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every penalty in {@link LagrangianType} is tested, so a new one is too. */
class PenaltyTest {
    static Stream<LagrangianType> penalties() {
        return Arrays.stream(LagrangianType.values()).filter(type -> type.family instanceof Penalty);
    }

    private static List<Penalty> forms(LagrangianType type) {
        Penalty penalty = (Penalty) type.family;
        return Stream.concat(Stream.of(penalty), penalty.forEqualities().stream())
                .toList();
    }

    private static void assertDerivative(double derivative, DoubleUnaryOperator function, double at, double h) {
        double above = function.applyAsDouble(at + h);
        double below = function.applyAsDouble(at - h);
        double rounding = 8 * Math.ulp(Math.abs(above) + Math.abs(below)) / h;
        assertEquals((above - below) / (2 * h), derivative, 1e-6 * Math.abs(derivative) + rounding, "at " + at);
    }

    @ParameterizedTest
    @MethodSource("penalties")
    void slopeAndCurvatureAgreeWithFiniteDifferences(LagrangianType type) {
        Random random = new Random(1);
        for (Penalty penalty : forms(type)) {
            for (int k = 0; k < 500; k++) {
                double mu = Math.pow(10, random.nextDouble(-2, 2));
                double rho = Math.pow(10, random.nextDouble(-2, 4));
                double g = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-2, 2)) / rho;
                double h = 1e-6 * Math.abs(g);
                assertDerivative(penalty.slope(g, mu, rho), t -> penalty.value(t, mu, rho), g, h);
                assertDerivative(penalty.curvature(g, mu, rho), t -> penalty.slope(t, mu, rho), g, h);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("penalties")
    void valueAndSlopeAreContinuousAtEveryJoin(LagrangianType type) {
        for (Penalty penalty : forms(type)) {
            for (double mu : new double[] {0.3, 2, 50}) {
                double asinh = Math.log(mu + Math.hypot(1, mu));
                for (double s : new double[] {0, 1, -1, -mu, -mu * mu * mu, -asinh, Exp.JOIN, -Exp.JOIN}) {
                    double h = 1e-13 * Math.abs(s) + 1e-30;
                    double value = penalty.value(s - h, mu, 1);
                    double slope = penalty.slope(s - h, mu, 1);
                    assertEquals(value, penalty.value(s + h, mu, 1), 1e-9 * (1 + Math.abs(value)), "s = " + s);
                    assertEquals(slope, penalty.slope(s + h, mu, 1), 1e-9 * (1 + Math.abs(slope)), "s = " + s);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("penalties")
    void vanishesWithSlopeMuOnTheConstraint(LagrangianType type) {
        for (Penalty penalty : forms(type)) {
            assertEquals(0, penalty.value(0, 3, 7), 0);
            assertEquals(3, penalty.slope(0, 3, 7), 1e-15);
            // No cancellation may hide so small a violation.
            assertEquals(3e-40, penalty.value(1e-40, 3, 7), 1e-50);
        }
    }

    @ParameterizedTest
    @MethodSource("penalties")
    void staysFiniteConvexAndRisingAtExtremeArguments(LagrangianType type) {
        Penalty penalty = (Penalty) type.family;
        for (double mu : new double[] {0, 1e-300, 1e-12, 1, 1e16}) {
            for (double rho : new double[] {1e-8, 1, 1e20}) {
                double lastSlope = 0;
                for (double g : new double[] {-1e30, -800, -1, -1e-300, 0, 1e-300, 1, 800, 1e30}) {
                    String place = "g " + g + ", mu " + mu + ", rho " + rho;
                    double value = penalty.value(g, mu, rho);
                    double slope = penalty.slope(g, mu, rho);
                    double curvature = penalty.curvature(g, mu, rho);
                    assertTrue(Double.isFinite(value + slope + curvature), place);
                    assertTrue(slope >= lastSlope * (1 - 1e-15) && curvature >= 0, place);
                    assertFalse(value * g < 0, place);
                    lastSlope = slope;
                }
            }
        }
    }

    @Test
    void formulasAreThoseOfTheSources() {
        // With mu = 2 and rho = 4, g = 2 gives s = 8, and g = -4 gives s = -16.
        assertEquals((16 + 32) / 4.0, new Phr().value(2, 2, 4));
        assertEquals(-2 / 4.0, new Phr().value(-4, 2, 4));
        assertEquals((16 + 12) / 4.0, new Power().value(2, 2, 4), 1e-14);
        assertEquals(-4 / 4.0, new Power().value(-4, 2, 4), 1e-14);
        assertEquals((15 + Math.cosh(8)) / 4, new Cosh().value(2, 2, 4), 1e-11);
        assertEquals((Math.sqrt(5) - 1 - 2 * Math.log(2 + Math.sqrt(5))) / 4, new Cosh().value(-4, 2, 4), 1e-14);
        assertEquals((2 * (Math.exp(8) - 1) + 512 / 3.0) / 4, new ExpCubic().value(2, 2, 4), 1e-11);
        assertEquals((16 + 128 + 512) / 4.0, new Rational().value(2, 2, 4));
        assertEquals(-32 / 17.0 / 4, new Rational().value(-4, 2, 4), 1e-15);
        assertEquals(2 * (Math.exp(8) - 1) / 4, new Exponential().value(2, 2, 4), 1e-11);
        assertEquals(Math.log((1 + Math.exp(8)) / 2), new LogSigmoid().value(2, 2, 4), 1e-14);
        assertEquals(4 + Math.sqrt(16 + 1 / 16.0) - 0.25, new Hyperbolic().value(2, 2, 4), 1e-14);
    }

    @Test
    void hyperbolicMultiplierOfASlackRowStaysPositive() {
        // z = -1e10, so the slope is mu / (2 z^2), where the printed form gives exactly 0.
        assertEquals(5e-20, new Hyperbolic().slope(-1e4, 10, 1e5), 1e-28);
    }
}
