package org.jalsolve.solve.lagrangian;

import static org.jalsolve.testing.Solves.assertSolved;
import static org.jalsolve.testing.Solves.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.jalsolve.front.ampl.OptionReader;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.result.Result;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnPenaltyTest {
    private static String phrase(String formula) {
        return "penalty='" + formula + "' ";
    }

    private static String refusal(String phrases) {
        return assertThrows(InputException.class, () -> solve(Solves.everyKindOfRow(), phrases))
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PHR | mu*s + s^2/2",
                "PHR | (mu + s)**2 / 2",
                "POWER | mu*s + 0.75 * abs(s)^(4/3)",
                "COSH | mu*s + cosh(s)",
                "EXP_CUBIC | mu*(exp(s) - 1) + max(0, s)^3/3",
                "RATIONAL | if s >= 0 then mu*s + mu*s^2 + s^3 else mu*s/(1 - s)",
                "EXPONENTIAL | mu*exp(s)",
                "LOG_SIGMOID | 2*mu*log((1 + exp(s))/2)",
                "HYPERBOLIC | mu*s + sqrt(mu^2*s^2 + 1)"
            })
    void theFormulaOfABuiltInTypeGivesItsTermsAndItsAnswer(LagrangianType type, String formula) {
        Penalty builtIn = (Penalty) type.choice().family();
        OwnPenalty own = new OwnPenalty(new FormulaTerm(formula));
        assertEquals(builtIn.needsPositiveMultipliers(), own.needsPositiveMultipliers());
        assertEquals(builtIn.hasBoundedSlope(), own.hasBoundedSlope());
        assertEquals(builtIn.forEqualities().isPresent(), own.forEqualities().isPresent());
        assertEquals(builtIn.rowTerms().rise(), own.rowTerms().rise());
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 200; trial++) {
            double g = random.nextDouble(-3, 1.5);
            double mu = random.nextDouble(0.01, 4);
            assertClose(builtIn.value(g, mu, 5), own.value(g, mu, 5));
            assertClose(builtIn.slope(g, mu, 5), own.slope(g, mu, 5));
            assertClose(builtIn.curvature(g, mu, 5), own.curvature(g, mu, 5));
        }
        for (String method : List.of("method=primal-dual", "method=nested")) {
            assertSolved(solve(Solves.everyKindOfRow(), phrase(formula) + method), 15, 1, 1, 2, 3, 5);
        }
    }

    private static void assertClose(double expected, double found) {
        assertEquals(expected, found, 1e-8 * (1 + Math.abs(expected)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"method=primal-dual", "method=nested"})
    void phrAsAFormulaTakesTheStepsOfPhr(String method) {
        for (Model model : List.of(Solves.everyKindOfRow(), Solves.rod(30, 0.5))) {
            Result builtIn = solve(model, method);
            Result own = solve(model, phrase("mu*s + s^2/2") + method);
            assertEquals(builtIn.effort().iterations(), own.effort().iterations());
            assertArrayEquals(builtIn.solution().x(), own.solution().x(), 1e-8);
            assertArrayEquals(builtIn.solution().y(), own.solution().y(), 1e-7);
        }
    }

    /** The least value is found on a fine grid before the pole. */
    @ParameterizedTest
    @CsvSource({"mu*s - log(1 - s^2), 1", "mu*s - log(cos(s)), 1.5707", "mu*s + s^2/(1 - s^2), 1"})
    void aTermIsHeldAtItsMinimumBeyondAPoleOnTheLeft(String formula, double pole) {
        FormulaTerm term = new FormulaTerm(formula);
        OwnPenalty own = new OwnPenalty(term);
        for (double mu : new double[] {0.1, 1, 30}) {
            double least = 0;
            for (int k = 0; k < 20_000; k++) {
                least = Math.min(least, term.value(-pole * k / 20_000, mu));
            }
            for (double s : new double[] {-pole, -2, -7, -100, -1e9}) {
                assertEquals(least, own.value(s, mu, 1), 1e-5);
                assertEquals(0, own.slope(s, mu, 1));
                assertEquals(0, own.curvature(s, mu, 1));
            }
            assertEquals(term.slope(-0.01, mu), own.slope(-0.01, mu, 1));
        }
    }

    /** Poles, no value at mu = 0, no curvature at 0, a bounded slope that does not scale with mu, and one that overflows at once. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-mu*log(1 - s)",
                "mu*s/(1 - s)",
                "mu/(2*(1 - s)^2)",
                "-log(1 - mu*s)",
                "-log(1 - 10*mu*s)/10",
                "mu*s + s^2/(2*mu)",
                "mu*s - log(cos(s))",
                "mu*s + s^4",
                "mu*s + sqrt(s^2 + 1)",
                "mu*s + exp(s^2)",
                "mu*s + 1e-3*s^2",
                "mu*s + 1e4*s^2"
            })
    void unusualPenaltiesSolveToo(String formula) {
        for (String method : List.of("method=primal-dual", "method=nested")) {
            assertSolved(solve(Solves.everyKindOfRow(), phrase(formula) + method), 15, 1, 1, 2, 3, 5);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-2^2 | -4",
                "2^3^2 | 512",
                "2^-1 | 0.5",
                "1 - 2 - 3 | -4",
                "12/3/2*s | 6",
                "1.5e1 + .5 | 15.5",
                "min(s, mu) - -mu | 8",
                "if s < 3 then 1 else 2 + 5 | 7",
                "1 + if mu >= 5 then s else 0 | 4",
                "if s <= 3 then (if s > 3 then 1 else 2) else 3 | 2"
            })
    void operatorsBindAsInAmpl(String formula, double value) {
        assertEquals(value, new FormulaTerm(formula).value(3, 5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mu*s + | at character 7: found the end",
                "mu*s + t^2 | at character 8: found \"t\"",
                "mu s | at character 4: found \"s\", and expected an operator",
                "mu*(s + s^2 | at character 12: found the end, and expected \")\"",
                "mu*s + max(s) | at character 13: found \")\", and expected \",\"",
                "mu*s + s² | at character 9",
                "if s then 1 else 2 | at character 6",
                "2*mu*s + s^2 | at s = 0 and mu = 1: its slope at 0 must be mu, but is 2",
                "s + s^2 | at s = 0 and mu = 0.01: its slope at 0 must be mu, but is 1",
                "mu*s + max(0, s) | but is 2 from the right",
                "mu*s - s^2 | not convex",
                "mu*s + s^3 | not convex",
                "mu*s + s^2 - 1e-12*s^4 | not convex",
                "mu*s + s^2 + (if s > 2 then 1 else 0) | not convex",
                "mu*s | does not penalise",
                "mu*s + 0*sqrt(0.5 - s) | does not penalise",
                "mu*s + log(s) | at s = 0 and mu = 1: it has no value",
                "mu*s + s^2 + 1e999 | it has no value",
                "mu*s + (s^2)^(2/3) | write abs(s)^p",
                "mu*s + s^2 - (if s > 2 then 99 else 0) | not convex"
            })
    void aBadFormulaIsRefusedWithThePlaceOrTheValue(String formula, String words) {
        String message = refusal(phrase(formula));
        assertTrue(message.startsWith("option penalty=") && message.contains(words), message);
    }

    @ParameterizedTest
    @CsvSource({
        "(, nested more than 100",
        "-, nested more than 100",
        "s^, nested more than 100",
        "exp(, nested more than 100",
        "s+, longer than 2000"
    })
    void anAbsurdFormulaIsRefusedInAShortMessage(String piece, String words) {
        String message = refusal(phrase(piece.repeat(200_000) + "s"));
        assertTrue(message.contains(words) && message.length() < 300, message);
    }

    @Test
    void contradictionsAreRefused() {
        assertTrue(refusal(phrase("mu*s + s^2") + "lagrangian=cosh").contains("give only one"));
        assertTrue(refusal(phrase("mu*exp(s)") + "multipliers=none").contains("vanishes"));
        assertTrue(refusal(phrase("mu*s + max(0, s)^2") + "method=nested").contains("never fall"));
        String overflowsOnTheLeft = phrase("mu*s + 2*log(cosh(s/2))");
        assertTrue(refusal(overflowsOnTheLeft + "method=nested").contains("overflows"));
        assertSolved(solve(Solves.everyKindOfRow(), overflowsOnTheLeft), 15);
        assertSolved(
                solve(Solves.everyKindOfRow(), overflowsOnTheLeft + "penalty=none lagrangian=cosh method=nested"), 15);
        assertTrue(refusal("penalty=mu*s + s^2").endsWith("in quotes"));
        assertTrue(refusal("penalty=mu*s+max(0, s)^2").endsWith("in quotes"));
    }

    @Test
    void aWordOfTheCommandLineNeedsNoQuotes() {
        Options options = OptionReader.read("", List.of("penalty=mu*s + (if s >= 0 then s^2 else 0) tol=1e-3"))
                .options();
        assertEquals("mu*s + (if s >= 0 then s^2 else 0)", options.describe(Option.PENALTY));
        assertEquals(1e-3, options.get(Option.TOL));
    }
}
