package org.jalsolve.model.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Random;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Enclosures against exact decimal arithmetic, sampled values and difference quotients. */
class IntervalTest {
    private static final int SAMPLES = 4000;
    private static final double[] EDGES = {0, 1, -1, 2, -2, 3, 0.5, -0.5, Math.PI / 2, Math.PI, -3};

    private final Random random = new Random(1);

    @Test
    void arithmeticContainsTheExactResultEvenWhenItOverflows() {
        for (int k = 0; k < SAMPLES; k++) {
            int spread = k % 4 == 0 ? 1000 : 3;
            double a = Math.scalb(number(), random.nextInt(-spread, spread));
            double b = Math.scalb(number(), random.nextInt(-spread, spread));
            assertHolds(Interval.of(a).plus(Interval.of(b)), new BigDecimal(a).add(new BigDecimal(b)), 1);
            assertHolds(Interval.of(a).times(b), new BigDecimal(a).multiply(new BigDecimal(b)), 1);
            if (b > 0) {
                assertHolds(Interval.of(a).over(Interval.of(b)), new BigDecimal(a), b);
            }
        }
    }

    /** That exact / divisor lies in the range. */
    private static void assertHolds(Interval range, BigDecimal exact, double divisor) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double end = sign < 0 ? range.lo() : range.hi();
            assertTrue(
                    end == sign * Double.POSITIVE_INFINITY
                            || sign
                                            * new BigDecimal(end)
                                                    .multiply(new BigDecimal(divisor))
                                                    .compareTo(exact)
                                    >= 0,
                    range::toString);
        }
    }

    @Test
    void libraryFunctionsContainTheirTrueValues() {
        assertHolds(over("exp(x0)", 1, 1), new BigDecimal("2.71828182845904523536028747135"), 1);
        assertHolds(over("log(x0)", 2, 2), new BigDecimal("0.69314718055994530941723212145"), 1);
        assertHolds(over("sqrt(x0)", 2, 2), new BigDecimal("1.41421356237309504880168872420"), 1);
        assertHolds(over("4 * atan(x0)", 1, 1), new BigDecimal("3.14159265358979323846264338327"), 1);
    }

    @Test
    void theObjectiveIsEnclosedByItsNaturalExtension() {
        assertEquals(Interval.of(0, 4), over("x0^2", -1, 2));
        assertEquals(Interval.of(0, 12), over("3 * x0 * x0", -1, 2));
        assertEquals(Interval.of(-6, 7), over("x0^2 - 3 * x0", -1, 2));
        assertEquals(Interval.of(-1, 1), over("sin(x0)", 1, 5));
        assertEquals(1, over("sin(x0)", 1, 2).hi());
        assertEquals(Math.sin(1), over("sin(x0)", 1, 2).lo(), 1e-13);
        assertEquals(0, over("sqrt(x0)", -1, 4).lo());
        assertTrue(over("log(x0)", -2, -1).isEmpty());
        assertFalse(over("1 / x0", -1, 1).isBounded());
        assertEquals(Interval.of(7), over("if(x0 > 0, log(x0), 7)", -2, -1));
    }

    private static Interval over(String formula, double lo, double hi) {
        NlModel model =
                new Model(1).maximise(formula).box(lo, hi).row("log(x0 - 100)").read();
        return Circuit.objectiveOver(model.functions(), model.variables());
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"VARIABLE", "CONSTANT", "ARGUMENT", "CALL"})
    void enclosuresAndPreimagesContainEverySampledValue(Operator operator) {
        int defined = 0;
        for (int k = 0; k < SAMPLES; k++) {
            double x = number();
            double y = operator.arity() > 1 ? number() : x;
            double z = number();
            double value = operator.value(x, y, z);
            if (Double.isFinite(value)) {
                defined++;
                Interval a = around(x);
                Interval b = operator.arity() > 1 ? around(y) : a;
                String where = operator + " at " + x + ", " + y + " in " + a + ", " + b;
                assertTrue(Enclosures.of(operator, a, b, around(z)).contains(value), where);
                Interval at = Interval.of(y);
                Interval v = Enclosures.of(operator, Interval.of(x), at, Interval.of(z))
                        .hull(around(value));
                assertTrue(Preimage.ofFirst(operator, v, a, b).contains(x), where + " to " + v);
                assertTrue(
                        operator.arity() == 1
                                || Preimage.ofSecond(operator, v, a, b).contains(y),
                        where + " to " + v);
            }
        }
        assertTrue(defined > SAMPLES / 10);
    }

    /** A first divided difference is a first derivative somewhere between, and a second one half a second. */
    @Test
    void derivativesContainDividedDifferencesWhereTheOperatorIsContinuous() {
        Partials partials = new Partials();
        int checked = 0;
        for (Operator operator : Operator.values()) {
            for (int sample = 0; sample < SAMPLES && operator.arity() > 0; sample++) {
                int k = random.nextInt(operator.arity() > 1 ? 2 : 1);
                double lo = number();
                double h = 0.05 + random.nextDouble();
                double other = number();
                Interval moving = Interval.of(lo, lo + 2 * h);
                Interval a = k == 0 ? moving : Interval.of(other);
                Interval b = k == 0 && operator.arity() > 1 ? Interval.of(other) : moving;
                double[] f = new double[3];
                for (int p = 0; p < 3; p++) {
                    f[p] = k == 0 ? operator.value(lo + p * h, other, 0) : operator.value(other, lo + p * h, 0);
                }
                if (Enclosures.isContinuous(operator, a, b) && Double.isFinite(f[0] + f[1] + f[2])) {
                    checked++;
                    Interval noise = Interval.of(-1e-11, 1e-11).times(1 + Math.abs(f[0]) + Math.abs(f[2]));
                    String where = operator + " in operand " + k + " over " + a + ", " + b;
                    assertTrue(partials.first(operator, k, a, b).plus(noise).contains((f[1] - f[0]) / h), where);
                    double bend = (f[2] - 2 * f[1] + f[0]) / (h * h);
                    assertTrue(partials.second(operator, k, a, b).plus(noise).contains(bend), where);
                }
            }
        }
        assertTrue(checked > 15 * SAMPLES);
    }

    private double number() {
        return random.nextInt(3) == 0
                ? EDGES[random.nextInt(EDGES.length)]
                : random.nextGaussian() * Math.pow(10, random.nextInt(-2, 2));
    }

    /** An interval that holds x: a point, a half-line, or one that ends at 0 or elsewhere. */
    private Interval around(double x) {
        return switch (random.nextInt(7)) {
            case 0, 1 -> Interval.of(x);
            case 2 -> Interval.atLeast(x - Math.abs(number()));
            case 3 -> Interval.atMost(x + Math.abs(number()));
            case 4 -> Interval.of(x).hull(Interval.of(number()));
            default -> Interval.of(x - Math.abs(number()), x + Math.abs(number()));
        };
    }
}
