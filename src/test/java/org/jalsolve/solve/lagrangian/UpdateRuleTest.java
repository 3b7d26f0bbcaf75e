package org.jalsolve.solve.lagrangian;

import static org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers.NONE;
import static org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers.SAFEGUARDED;
import static org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers.UNSAFEGUARDED;
import static org.jalsolve.solve.lagrangian.LagrangianType.COSH;
import static org.jalsolve.solve.lagrangian.LagrangianType.EXPONENTIAL;
import static org.jalsolve.solve.lagrangian.LagrangianType.EXP_CUBIC;
import static org.jalsolve.solve.lagrangian.LagrangianType.HYPERBOLIC;
import static org.jalsolve.solve.lagrangian.LagrangianType.LOG_SIGMOID;
import static org.jalsolve.solve.lagrangian.LagrangianType.PHR;
import static org.jalsolve.solve.lagrangian.LagrangianType.POWER;
import static org.jalsolve.solve.lagrangian.LagrangianType.RATIONAL;
import static org.jalsolve.solve.lagrangian.LagrangianType.ROUNDED_L1;
import static org.jalsolve.solve.lagrangian.LagrangianType.SHARP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Multipliers;
import org.jalsolve.solve.lagrangian.LagrangianSettings.Smoothing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The parameters after an update, against values worked out from the formulas of docs/lagrangians.md and its sources.
 * Every term but rounded-l1's has the slope μ at g = 0, which is how the multipliers are read.
 */
class UpdateRuleTest {
    private static final double INF = Double.POSITIVE_INFINITY;
    private static final double LN2 = Math.log(2);
    private static final double LN3 = Math.log(3);

    /** The rules that carry multipliers over. They agree as long as no safeguard acts. */
    private static final List<Multipliers> CARRYING = List.of(SAFEGUARDED, UNSAFEGUARDED);

    /** How a row's value compares with 0. */
    private enum Row {
        AT_MOST,
        AT_LEAST,
        EQUAL
    }

    /** A Lagrangian's options. Those that a test leaves alone have their defaults. */
    private static final class Setup {
        private final LagrangianType type;
        private final Multipliers rule;
        private OptionalDouble rho = OptionalDouble.empty();
        private OptionalDouble growth = OptionalDouble.empty();
        private OptionalDouble progress = OptionalDouble.empty();
        private OptionalDouble first = OptionalDouble.empty();
        private boolean splits;
        private boolean judgesByMultipliers;
        private Smoothing smoothing = Smoothing.ALTERNATING;
        private double exponent = 6;

        Setup(LagrangianType type, Multipliers rule) {
            this.type = type;
            this.rule = rule;
        }

        Setup rho(double value) {
            rho = OptionalDouble.of(value);
            return this;
        }

        Setup growth(double factor, double share) {
            growth = OptionalDouble.of(factor);
            progress = OptionalDouble.of(share);
            return this;
        }

        Setup first(double multiplier) {
            first = OptionalDouble.of(multiplier);
            return this;
        }

        Setup split() {
            splits = true;
            return this;
        }

        Setup judgedByMultipliers() {
            judgesByMultipliers = true;
            return this;
        }

        Setup joint() {
            smoothing = Smoothing.JOINT;
            return this;
        }

        Setup exponent(double q) {
            exponent = q;
            return this;
        }

        LagrangianSettings settings() {
            return new LagrangianSettings(
                    rule, rho, growth, progress, first, splits, judgesByMultipliers, smoothing, exponent);
        }

        /** The first row starts at √0.99 and the others at 0, so that sharp has t = 1 in its first subproblem. */
        Lagrangian on(Row... rows) {
            double[] lower = Stream.of(rows)
                    .mapToDouble(row -> row == Row.AT_MOST ? -INF : 0)
                    .toArray();
            double[] upper = Stream.of(rows)
                    .mapToDouble(row -> row == Row.AT_LEAST ? INF : 0)
                    .toArray();
            double[] start = new double[rows.length];
            start[0] = Math.sqrt(0.99);
            type.choice().family().check(settings(), type.name());
            return type.choice().family().create(new Origin(new Bounds(lower, upper), 0, start), settings());
        }
    }

    private static double[] at(double... c) {
        return c;
    }

    private static double[] slopes(Lagrangian lagrangian, double... c) {
        double[] y = new double[c.length];
        lagrangian.slopes(c, y);
        return y;
    }

    private static void assertClose(double expected, double actual) {
        assertEquals(expected, actual, 1e-12 * Math.abs(expected) + 1e-14);
    }

    private static void assertSlopes(Lagrangian lagrangian, double[] c, double... expected) {
        double[] actual = slopes(lagrangian, c);
        for (int i = 0; i < c.length; i++) {
            assertEquals(expected[i], actual[i], 1e-12 * Math.abs(expected[i]) + 1e-14, Arrays.toString(actual));
        }
    }

    private static void assertMultipliers(Lagrangian lagrangian, double... expected) {
        assertSlopes(lagrangian, new double[expected.length], expected);
    }

    private static void assertRhoAfter(Lagrangian lagrangian, double[] c, double expected) {
        lagrangian.update(c);
        assertClose(expected, lagrangian.rho());
    }

    // The eight penalties

    /** Those that test ρ as source 1 does. */
    static List<LagrangianType> judgedByViolation() {
        return List.of(PHR, EXPONENTIAL, LOG_SIGMOID, HYPERBOLIC);
    }

    /** The type, s = ρg, and the multiplier that follows μ = 3. */
    static Stream<Arguments> inequalitySteps() {
        return Stream.of(
                // max(0, μ + s)
                arguments(PHR, 1, 4),
                arguments(PHR, -1, 2),
                arguments(PHR, -4, 0),
                // max(0, μ + ∛s)
                arguments(POWER, 8, 5),
                arguments(POWER, -8, 1),
                arguments(POWER, -64, 0),
                // max(0, μ + sinh s), where sinh ln 2 = 3/4 and sinh ln 8 = 63/16
                arguments(COSH, LN2, 3.75),
                arguments(COSH, -LN2, 2.25),
                arguments(COSH, -3 * LN2, 0),
                // μeˢ + max(0, s)²
                arguments(EXP_CUBIC, LN2, 6 + LN2 * LN2),
                arguments(EXP_CUBIC, -LN2, 1.5),
                // μ + 2μs + 3s², and μ/(1 - s)² below 0
                arguments(RATIONAL, 2, 27),
                arguments(RATIONAL, -3, 3.0 / 16),
                // μeˢ
                arguments(EXPONENTIAL, LN2, 6),
                arguments(EXPONENTIAL, -LN2, 1.5),
                // 2μ/(1 + e⁻ˢ)
                arguments(LOG_SIGMOID, LN3, 4.5),
                arguments(LOG_SIGMOID, -LN3, 1.5),
                // μ(1 + z/√(1 + z²)), where z = μs = ±3/4
                arguments(HYPERBOLIC, 0.25, 4.8),
                arguments(HYPERBOLIC, -0.25, 1.2));
    }

    @ParameterizedTest
    @MethodSource("inequalitySteps")
    void anInequalitysMultiplierBecomesTheSlopeOfItsTerm(LagrangianType type, double s, double next) {
        for (Multipliers rule : CARRYING) {
            Lagrangian lagrangian = new Setup(type, rule).rho(2).first(3).on(Row.AT_MOST, Row.AT_LEAST, Row.AT_MOST);
            assertRhoAfter(lagrangian, at(s / 2, -s / 2, 0), 2);
            assertMultipliers(lagrangian, next, -next, 3);
        }
    }

    /** The type, s = ρh, and the multipliers after one and two such steps from 3. */
    static Stream<Arguments> equalitySteps() {
        double square = LN2 * LN2;
        return Stream.of(
                // One term, which is not held at 0.
                arguments(PHR, -4, -1, -5),
                arguments(POWER, -64, -1, -5),
                arguments(COSH, -3 * LN2, 3 - 63.0 / 16, 3 - 63.0 / 8),
                // The multiplier of h ≤ 0 less that of -h ≤ 0.
                arguments(EXP_CUBIC, LN2, (6 + square) - 1.5, (12 + 3 * square) - 0.75),
                arguments(RATIONAL, 1, 12 - 0.75, 39 - 0.1875),
                arguments(EXPONENTIAL, LN2, 6 - 1.5, 12 - 0.75),
                arguments(LOG_SIGMOID, LN3, 4.5 - 1.5, 6.75 - 0.75),
                arguments(
                        HYPERBOLIC,
                        0.25,
                        4.8 - 1.2,
                        4.8 * (1 + 1.2 / Math.sqrt(2.44)) - 1.2 * (1 - 0.3 / Math.sqrt(1.09))));
    }

    /** The second step makes no progress, so ρ grows, but only after the multipliers have used it. */
    @ParameterizedTest
    @MethodSource("equalitySteps")
    void anEqualityHasOneFreeMultiplierOrAPair(LagrangianType type, double s, double once, double twice) {
        for (Multipliers rule : CARRYING) {
            Lagrangian lagrangian = new Setup(type, rule).rho(2).first(3).on(Row.EQUAL);
            assertRhoAfter(lagrangian, at(s / 2), 2);
            assertMultipliers(lagrangian, once);
            assertRhoAfter(lagrangian, at(s / 2), 20);
            assertMultipliers(lagrangian, twice);
        }
    }

    static Stream<Arguments> splitSteps() {
        return Stream.of(
                arguments(PHR, 1, 4 - 2),
                arguments(PHR, -4, 0 - 7),
                arguments(POWER, 8, 5 - 1),
                arguments(COSH, LN2, 3.75 - 2.25));
    }

    @ParameterizedTest
    @MethodSource("splitSteps")
    void aSplitEqualityHasAPairUnderTheHeldPenaltiesToo(LagrangianType type, double s, double next) {
        Lagrangian lagrangian =
                new Setup(type, SAFEGUARDED).rho(2).first(3).split().on(Row.EQUAL);
        lagrangian.update(at(s / 2));
        assertMultipliers(lagrangian, next);
    }

    /** The multipliers stay below 1 here, so the violation is the whole error. */
    @ParameterizedTest
    @MethodSource("judgedByViolation")
    void rhoGrowsTenfoldUnlessTheViolationHalves(LagrangianType type) {
        for (Multipliers rule : CARRYING) {
            for (Row row : Row.values()) {
                double sign = row == Row.AT_MOST ? 1 : -1;
                Lagrangian lagrangian =
                        new Setup(type, rule).rho(1e-3).first(0.01).on(row);
                assertRhoAfter(lagrangian, at(sign), 1e-3);
                assertRhoAfter(lagrangian, at(sign * 0.5), 1e-3);
                assertRhoAfter(lagrangian, at(sign * 0.26), 1e-2);
                assertRhoAfter(lagrangian, at(sign * 0.4), 1e-1);
                // Progress counts from the last error, not from the least.
                assertRhoAfter(lagrangian, at(sign * 0.19), 1e-1);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("judgedByViolation")
    void theFactorAndTheShareCanBeChosen(LagrangianType type) {
        for (double factor : new double[] {1, 3}) {
            Lagrangian lagrangian = new Setup(type, UNSAFEGUARDED)
                    .rho(1e-3)
                    .first(0.01)
                    .growth(factor, 0.1)
                    .on(Row.AT_MOST);
            assertRhoAfter(lagrangian, at(1), 1e-3);
            assertRhoAfter(lagrangian, at(0.09), 1e-3);
            assertRhoAfter(lagrangian, at(0.01), 1e-3 * factor);
        }
    }

    @Test
    void theLargestViolationIsWhatMustFall() {
        Lagrangian phr = new Setup(PHR, SAFEGUARDED).rho(1).on(Row.EQUAL, Row.EQUAL);
        assertRhoAfter(phr, at(1, 0), 1);
        assertRhoAfter(phr, at(0.45, -0.45), 1);
        assertRhoAfter(phr, at(0, 0.25), 10);
    }

    /** With so small a ρ the multiplier stays near 3, and the error near 3 |g|. */
    @ParameterizedTest
    @MethodSource("judgedByViolation")
    void rhoAlsoGrowsWhileASlackRowKeepsItsMultiplier(LagrangianType type) {
        for (Multipliers rule : CARRYING) {
            Lagrangian lagrangian = new Setup(type, rule).rho(1e-6).first(3).on(Row.AT_MOST);
            assertRhoAfter(lagrangian, at(-1), 1e-6);
            assertRhoAfter(lagrangian, at(-0.4), 1e-6);
            assertRhoAfter(lagrangian, at(-0.3), 1e-5);
        }
    }

    @Test
    void slacknessIsWeighedByTheNewMultiplier() {
        // From μ = 4, g = -1 leaves μ = 3 and the error 3. Then -2 gives the error 1 · 2, and -2.5 gives 0.5 · 2.5.
        for (double[] step : new double[][] {{-2, 10}, {-2.5, 1}}) {
            Lagrangian phr = new Setup(PHR, SAFEGUARDED).rho(1).first(4).on(Row.AT_MOST);
            phr.update(at(-1));
            assertRhoAfter(phr, at(step[0]), step[1]);
        }
    }

    /** The type, two values of g from μ = 0 with ρ = 1, and the ρ after them. The violation would give the other ρ. */
    static Stream<Arguments> changesOfMultipliers() {
        return Stream.of(
                // ∛g: 3, then 2.
                arguments(POWER, 27, 8, 10),
                // sinh g: 63/16, then 15/8.
                arguments(COSH, 3 * LN2, 2 * LN2, 1),
                // μ(eˢ - 1) + s²: 0.01, then 0.0042.
                arguments(EXP_CUBIC, 0.1, 0.06, 1),
                // 2μs + 3s²: 0.03, then 0.0144.
                arguments(RATIONAL, 0.1, 0.06, 1));
    }

    @ParameterizedTest
    @MethodSource("changesOfMultipliers")
    void source2JudgesProgressByTheChangeOfTheMultipliers(LagrangianType type, double g, double next, double rho) {
        for (Multipliers rule : CARRYING) {
            Lagrangian lagrangian = new Setup(type, rule).rho(1).on(Row.AT_MOST);
            assertRhoAfter(lagrangian, at(g), 1);
            assertRhoAfter(lagrangian, at(next), rho);
        }
    }

    /** The changes are ρh: 1, 1 and 4. The last violation is less than half of the one before. */
    @Test
    void phrIsJudgedByItsMultipliersOnRequest() {
        Lagrangian phr =
                new Setup(PHR, SAFEGUARDED).rho(1).judgedByMultipliers().on(Row.EQUAL);
        assertRhoAfter(phr, at(1), 1);
        assertRhoAfter(phr, at(1), 10);
        assertRhoAfter(phr, at(0.4), 100);
    }

    @Test
    void source2CapsEachMultiplierAt1e10IfSafeguarded() {
        for (Multipliers rule : CARRYING) {
            Lagrangian phr = new Setup(PHR, rule).rho(1).judgedByMultipliers().on(Row.AT_MOST, Row.EQUAL, Row.EQUAL);
            phr.update(at(1e17, -1e17, 5));
            double huge = rule == SAFEGUARDED ? 1e10 : 1e17;
            assertMultipliers(phr, huge, -huge, 5);
        }
    }

    /** The type, an s, and the slope there for μ = 0. */
    static Stream<Arguments> externalPenalties() {
        return Stream.of(
                arguments(PHR, 3, 3),
                arguments(POWER, 8, 2),
                arguments(COSH, LN2, 0.75),
                arguments(EXP_CUBIC, 3, 9),
                arguments(RATIONAL, 2, 12));
    }

    @ParameterizedTest
    @MethodSource("externalPenalties")
    void withoutMultipliersOnlyRhoChanges(LagrangianType type, double s, double slope) {
        Lagrangian lagrangian = new Setup(type, NONE).rho(2).on(Row.AT_MOST, Row.EQUAL);
        assertRhoAfter(lagrangian, at(0.1, -0.1), 2);
        assertRhoAfter(lagrangian, at(0.04, -0.04), 2);
        assertRhoAfter(lagrangian, at(0.03, -0.03), 20);
        assertMultipliers(lagrangian, 0, 0);
        assertSlopes(lagrangian, at(s / 20, -s / 20), slope, -slope);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXPONENTIAL", "LOG_SIGMOID", "HYPERBOLIC", "ROUNDED_L1"})
    void aTermThatVanishesWithItsMultiplierCannotDoWithout(LagrangianType type) {
        Setup setup = new Setup(type, NONE);
        String refusal = assertThrows(RuntimeException.class, () -> setup.on(Row.AT_MOST))
                .getMessage();
        assertTrue(refusal.contains("multipliers=none"), refusal);
    }

    /** The second row's multiplier becomes 1e20 or more. */
    @ParameterizedTest
    @MethodSource("externalPenalties")
    void oneHugeMultiplierResetsAllToZeroIfSafeguarded(LagrangianType type, double s, double slope) {
        for (Multipliers rule : CARRYING) {
            Lagrangian lagrangian = new Setup(type, rule).rho(1).on(Row.AT_MOST, Row.AT_MOST);
            lagrangian.update(at(s, 1e60));
            double[] multipliers = slopes(lagrangian, 0, 0);
            assertClose(rule == SAFEGUARDED ? 0 : slope, multipliers[0]);
            assertTrue(rule == SAFEGUARDED ? multipliers[1] == 0 : multipliers[1] > 1e19);
        }
    }

    /** The type, the s that takes μ = 6e15 to 9e15, the one that takes that to 1.35e16, and the multiplier after a reset. */
    static Stream<Arguments> stepsOfOneHalf() {
        double z = 1 / Math.sqrt(3);
        return Stream.of(
                arguments(PHR, 3e15, 4.5e15, 0),
                arguments(EXPONENTIAL, LN3 - LN2, LN3 - LN2, 6e15),
                arguments(LOG_SIGMOID, LN3, LN3, 6e15),
                arguments(HYPERBOLIC, z / 6e15, z / 9e15, 6e15));
    }

    @ParameterizedTest
    @MethodSource("stepsOfOneHalf")
    void beyond1e16TheSafeguardResetsTheMultiplier(LagrangianType type, double s, double further, double reset) {
        for (Multipliers rule : CARRYING) {
            Lagrangian lagrangian = new Setup(type, rule).rho(1).first(6e15).on(Row.AT_MOST);
            lagrangian.update(at(s));
            assertMultipliers(lagrangian, 9e15);
            lagrangian.update(at(further));
            assertMultipliers(lagrangian, rule == SAFEGUARDED ? reset : 1.35e16);
        }
    }

    /** Far to the right, both slopes are 2μ. */
    @ParameterizedTest
    @EnumSource(names = {"LOG_SIGMOID", "HYPERBOLIC"})
    void aMultiplierWhoseSlopeIsUsedUpGrowsTenfoldIfSafeguarded(LagrangianType type) {
        for (Multipliers rule : CARRYING) {
            Lagrangian lagrangian = new Setup(type, rule).rho(1e9).first(3).on(Row.AT_MOST);
            lagrangian.update(at(1));
            assertMultipliers(lagrangian, rule == SAFEGUARDED ? 30 : 6);
        }
    }

    /** The slack leaves less than 1e-18 of the multiplier, and the formulas at most triple that at s = 1. */
    @ParameterizedTest
    @EnumSource(names = {"EXPONENTIAL", "LOG_SIGMOID", "HYPERBOLIC"})
    void aMultiplierThatHasDiedAwayIsLiftedIfSafeguarded(LagrangianType type) {
        for (Multipliers rule : CARRYING) {
            Lagrangian lagrangian = new Setup(type, rule).rho(1).first(1).on(Row.AT_MOST);
            lagrangian.update(at(-1e9));
            lagrangian.update(at(1));
            double multiplier = slopes(lagrangian, 0)[0];
            assertTrue(rule == SAFEGUARDED ? multiplier > 0.1 : multiplier < 3e-18, rule + ": " + multiplier);
        }
    }

    /** The slope is used up in every step, so each one lifts the multiplier, and the error grows with that. */
    @ParameterizedTest
    @EnumSource(names = {"LOG_SIGMOID", "HYPERBOLIC"})
    void eachValueOfRhoWaitsForTwoLiftsAtMost(LagrangianType type) {
        Lagrangian lagrangian = new Setup(type, SAFEGUARDED).rho(100).on(Row.AT_MOST);
        assertRhoAfter(lagrangian, at(0), 100);
        for (double rho : new double[] {100, 100, 1e3, 1e3, 1e3, 1e4}) {
            assertRhoAfter(lagrangian, at(1), rho);
        }
        assertMultipliers(lagrangian, 1e6);
    }

    // Sharp: r starts at 10, ρ = r/t, and t = √(‖h‖² + 0.01), which is 0.3 for h = (±0.2, ±0.2).

    @Test
    void alternatingSharpStepsWithTheOldTAndThenFitsIt() {
        for (Multipliers rule : CARRYING) {
            Lagrangian sharp = new Setup(SHARP, rule).on(Row.EQUAL, Row.EQUAL);
            assertRhoAfter(sharp, at(0.2, -0.2), 10 / 0.3);
            assertMultipliers(sharp, 2, -2);
            // λᵀh + r‖h‖²/(2t) at h = (3, 0).
            assertClose(6 + 150, sharp.value(at(3, 0)) - sharp.value(at(0, 0)));
            assertRhoAfter(sharp, at(0.2, 0.2), 100 / 0.3);
            assertMultipliers(sharp, 2 + 2 / 0.3, -2 + 2 / 0.3);
        }
    }

    @Test
    void sharpsRGrowsTenfoldUnlessTheEuclideanNormFallsByATenth() {
        for (Multipliers rule : Multipliers.values()) {
            Lagrangian sharp = new Setup(SHARP, rule).on(Row.EQUAL, Row.EQUAL);
            // The norms are 0.5, 0.445 and 0.405.
            assertRhoAfter(sharp, at(0.3, -0.4), 10 / Math.hypot(0.5, 0.1));
            assertRhoAfter(sharp, at(0.445, 0), 10 / Math.hypot(0.445, 0.1));
            assertRhoAfter(sharp, at(0.243, 0.324), 100 / Math.hypot(0.405, 0.1));
        }
    }

    /** The norm at the start is √0.99, and nine tenths of that is 0.8955. */
    @Test
    void sharpsFirstTestComparesWithTheStart() {
        for (Setup setup : List.of(new Setup(SHARP, SAFEGUARDED), new Setup(SHARP, SAFEGUARDED).joint())) {
            assertRhoAfter(setup.on(Row.EQUAL), at(0.89), 10 / Math.hypot(0.89, 0.1));
            assertRhoAfter(setup.on(Row.EQUAL), at(0.9), 100 / Math.hypot(0.9, 0.1));
        }
    }

    @Test
    void sharpTakesTheChosenRAndFactorAndShare() {
        Lagrangian sharp = new Setup(SHARP, SAFEGUARDED).rho(6).growth(2, 0.25).on(Row.EQUAL, Row.EQUAL);
        // The norms are 0.995 at the start, then 0.24 and 0.075.
        assertRhoAfter(sharp, at(0.24, 0), 6 / 0.26);
        assertRhoAfter(sharp, at(0, 0.075), 12 / 0.125);
    }

    @Test
    void alternatingSharpCountsASlackRowAsMinusMuOverRho() {
        for (Multipliers rule : CARRYING) {
            Lagrangian sharp = new Setup(SHARP, rule).first(2).on(Row.AT_MOST, Row.AT_LEAST);
            // h = (0.2, max(-5, -2/10)).
            assertRhoAfter(sharp, at(0.2, 5), 10 / 0.3);
            assertMultipliers(sharp, 4, 0);
            // h = (max(-0.075, -4 · 0.03), 0), so t = 0.125.
            assertRhoAfter(sharp, at(-0.075, 5), 10 / 0.125);
            assertMultipliers(sharp, 1.5, 0);
        }
    }

    @Test
    void jointSharpStepsWithTheTOfTheNewPoint() {
        for (Multipliers rule : Multipliers.values()) {
            double step = rule == NONE ? 0 : 2 / 0.3;
            Lagrangian sharp = new Setup(SHARP, rule).joint().on(Row.EQUAL, Row.EQUAL);
            sharp.update(at(0.2, -0.2));
            assertMultipliers(sharp, step, -step);
            // The slopes are λ + rh/t, and t = 0.9 at this h.
            assertSlopes(sharp, at(0.4, 0.8), step + 4 / 0.9, -step + 8 / 0.9);
            sharp.update(at(0.2, 0.2));
            assertMultipliers(sharp, 2 * step, 0);
            assertSlopes(sharp, at(0.4, 0.8), 2 * step + 40 / 0.9, 80 / 0.9);
        }
    }

    @Test
    void jointSharpSolvesForTWhereASlackRowDependsOnIt() {
        for (Multipliers rule : CARRYING) {
            Lagrangian sharp = new Setup(SHARP, rule).joint().first(6).on(Row.AT_MOST, Row.AT_MOST);
            // t² = 0.15 + (6t/10)² + 0.01, so t = 0.5 and ρ = 20.
            sharp.update(at(Math.sqrt(0.15), -5));
            assertMultipliers(sharp, 6 + 20 * Math.sqrt(0.15), 0);
        }
    }

    @ParameterizedTest
    @EnumSource(Multipliers.class)
    void sharpClipsEachMultiplierTo1e20IfSafeguarded(Multipliers rule) {
        Lagrangian sharp = new Setup(SHARP, rule).on(Row.EQUAL, Row.EQUAL, Row.AT_MOST);
        sharp.update(at(1e20, -1e20, 0.5));
        double huge = rule == NONE ? 0 : rule == SAFEGUARDED ? 1e20 : 1e21;
        assertMultipliers(sharp, huge, -huge, rule == NONE ? 0 : 5);
    }

    // Rounded ℓ1: beyond the width, the slope is the weight. The weights and the width start at 1.

    @Test
    void roundedL1AddsTheUnitVectorOfTheRoundedViolationsToItsWeights() {
        Lagrangian l1 = new Setup(ROUNDED_L1, UNSAFEGUARDED).on(Row.EQUAL, Row.AT_MOST, Row.AT_MOST);
        // η = (0.9²/2, 1.04 - 1/2, 0) = 0.675 (0.6, 0.8, 0).
        l1.update(at(-0.9, 1.04, -7));
        assertSlopes(l1, at(-9, 9, 9), -1.6, 1.8, 1);
        // The width is still 1 in this step: η = (0, 12, 5).
        l1.update(at(0, 12.5, 5.5));
        assertSlopes(l1, at(9, 9, 9), 1.6, 1.8 + 12.0 / 13, 1 + 5.0 / 13);
    }

    @Test
    void roundedL1NarrowsAsOneOverKToTheQ() {
        for (Multipliers rule : CARRYING) {
            Lagrangian l1 = new Setup(ROUNDED_L1, rule).first(2).exponent(3).on(Row.EQUAL);
            assertRhoAfter(l1, at(0.5), 1);
            assertRhoAfter(l1, at(-0.5), 8);
            // A feasible point leaves the weight at 2 + 1 + 1.
            assertRhoAfter(l1, at(0), 27);
            assertClose(4 * 0.01 * 0.01 * 27 / 2, l1.value(at(0.01)));
            assertClose(4 * (1 - 1.0 / 54), l1.value(at(-1)));
        }
    }

    @Test
    void roundedL1sWidthHasAFloor() {
        Lagrangian l1 = new Setup(ROUNDED_L1, UNSAFEGUARDED).exponent(40).on(Row.AT_MOST);
        assertRhoAfter(l1, at(-1), 1);
        assertRhoAfter(l1, at(-1), 0x1p40);
        assertRhoAfter(l1, at(-1), 1e13);
    }

    @Test
    void aWeightBeyondTheWidthGrowsTenfoldAndTheWidthWaitsIfSafeguarded() {
        for (Multipliers rule : CARRYING) {
            Lagrangian l1 = new Setup(ROUNDED_L1, rule).on(Row.AT_MOST, Row.EQUAL);
            l1.update(at(0, 0));
            assertRhoAfter(l1, at(0.9, -1.04), rule == SAFEGUARDED ? 1 : 64);
            assertSlopes(l1, at(9, 9), 1.6, rule == SAFEGUARDED ? 18 : 1.8);
            assertRhoAfter(l1, at(0, 0), rule == SAFEGUARDED ? 64 : 729);
        }
    }
}
