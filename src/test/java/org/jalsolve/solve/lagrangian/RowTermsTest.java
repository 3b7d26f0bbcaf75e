package org.jalsolve.solve.lagrangian;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jalsolve.solve.lagrangian.RowTerms.Parabolas;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each type gives the primal-dual method. */
class RowTermsTest {
    private static final double SIGMA = 0.25;
    private static final double WEIGHT = 2;
    private static final double WIDTH = SIGMA * WEIGHT;

    private static Parabolas fit(RowTerms terms, double[] c, double[] w) {
        Parabolas fitted = new Parabolas(c.length);
        terms.fit(c, w, SIGMA, WEIGHT, fitted);
        return fitted;
    }

    /** The table of docs/lagrangians.md. */
    private static double shape(LagrangianType type, double t) {
        return switch (type) {
            case PHR -> t * t / 2;
            case POWER -> 0.75 * Math.pow(t, 4.0 / 3);
            case COSH -> Math.cosh(t) - 1;
            case EXP_CUBIC -> exp(t) - 1 - t + t * t * t / 3;
            case RATIONAL -> t * t + t * t * t;
            case EXPONENTIAL -> exp(t) - 1 - t;
            case LOG_SIGMOID -> 2 * Math.log(Math.cosh(t / 2));
            case HYPERBOLIC, SHARP -> Math.sqrt(t * t + 1) - 1;
            case ROUNDED_L1 -> t < 1 ? t * t / 2 : t - 0.5;
        };
    }

    @ParameterizedTest
    @EnumSource(LagrangianType.class)
    void theValueIsTheTypesOwn(LagrangianType type) {
        for (double t : new double[] {0.01, 0.1, 0.7, 2}) {
            double[] c = {3 * t * WIDTH, -4 * t * WIDTH};
            double expected =
                    type == LagrangianType.SHARP ? shape(type, 5 * t) : shape(type, 3 * t) + shape(type, 4 * t);
            assertEquals(WEIGHT * WIDTH * expected, Engines.terms(type).value(c, SIGMA, WEIGHT), 1e-6 * expected);
        }
    }

    /** The sizes run from the tip to beyond the knee. */
    @ParameterizedTest
    @EnumSource(LagrangianType.class)
    void slopesAgreeWithFiniteDifferencesAndWithTheParabolas(LagrangianType type) {
        RowTerms terms = Engines.terms(type);
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 300; trial++) {
            double size = Math.pow(10, random.nextDouble(-9, 12));
            double[] c = {size * random.nextDouble(0.5, 1), -size * random.nextDouble(0.5, 1)};
            Parabolas fitted = fit(terms, c, random.doubles(2, -30, 30).toArray());
            for (int i = 0; i < c.length; i++) {
                double[] above = c.clone();
                double[] below = c.clone();
                above[i] += 1e-5 * size;
                below[i] -= 1e-5 * size;
                double difference =
                        (terms.value(above, SIGMA, WEIGHT) - terms.value(below, SIGMA, WEIGHT)) / (2e-5 * size);
                double slope = fitted.slope()[i];
                assertEquals(difference, slope, 1e-4 * abs(slope), "at " + c[i]);
                assertTrue(fitted.d()[i] > 0);
                assertEquals(slope, (c[i] - fitted.vertex()[i]) / fitted.d()[i], 1e-6 * (abs(slope) + 30));
            }
        }
    }

    /** Where the multipliers ask for the slope that the row has, the chord of a steep term is its tangent. */
    @ParameterizedTest
    @EnumSource(names = {"COSH", "EXP_CUBIC", "RATIONAL", "EXPONENTIAL"})
    void aSteepTermEndsInNewtonsMethod(LagrangianType type) {
        RowTerms terms = Engines.terms(type);
        double[] none = {0};
        for (double c : new double[] {-3, 0.02, 0.9}) {
            double second = (fit(terms, new double[] {c + 1e-6}, none).slope()[0]
                            - fit(terms, new double[] {c - 1e-6}, none).slope()[0])
                    / 2e-6;
            double[] at = {c};
            assertEquals(
                    second, 1 / fit(terms, at, fit(terms, at, none).slope()).d()[0], 1e-5 * second);
        }
    }

    /** The objective pulls so hard that each step leaves the rows by as much as the penalty lets it. */
    private static double[] path(String lagrangian) {
        Model model = new Model(2)
                .minimise("1e5 * ((x0 - 9)^2 + 3 * (x1 - 7)^2)")
                .equal("x0^2 + x1^2", 1)
                .atMost("x0 * x1", 0.2)
                .start(3, -2);
        Solves.Recorder recorder = new Solves.Recorder();
        assertTrue(Solves.solve(model, "attempts=1 second_opinion=no nlp_scaling_method=none " + lagrangian, recorder)
                .status()
                .isSolved());
        assertTrue(recorder.rows.stream().allMatch(row -> row.phase() == Iteration.Phase.PRIMAL_DUAL));
        return recorder.rows.stream().mapToDouble(Iteration::objective).toArray();
    }

    private static double distance(double[] a, double[] b) {
        double largest = 0;
        for (int k = 0; k < Math.min(a.length, b.length); k++) {
            largest = Math.max(largest, abs(a[k] - b[k]) / abs(a[k]));
        }
        return largest;
    }

    @Test
    void noOtherTypeTakesThePathOfPhr() {
        List<double[]> paths = Stream.of(LagrangianType.values())
                .map(type -> path("lagrangian=" + type))
                .toList();
        for (int k = 1; k < paths.size(); k++) {

            double distance = distance(paths.get(0), paths.get(k));
            assertTrue(distance > 1e-3, LagrangianType.values()[k] + ": " + distance);
        }
        assertEquals(0, distance(paths.get(0), path("penalty=mu*s+s^2/2")), 1e-7);
    }
}
