package org.jalsolve.model.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sentences that say why a model cannot be evaluated. */
class FaultTest {
    private static final String NONE = "none";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sin(log(x - y)); in constraint flow, log(-2) is undefined, at x = 0, y = 2
            y / x; in constraint flow, (2) / (0) is infinite, at x = 0, y = 2
            exp(400 * y); in constraint flow, exp(800) is infinite, at y = 2
            x + log(-1); in constraint flow, log(-1) is undefined
            if(y > 0, sqrt(-y), log(x)); in constraint flow, sqrt(-2) is undefined, at y = 2
            y * sqrt(x); in constraint flow, sqrt(0) has no finite derivative, at x = 0
            if(y > 0, y, log(x)); none
            floor(sqrt(x)); none
            min(sqrt(x), -y) + sqrt(y - 2); in constraint flow, sqrt(0) has no finite derivative, at y = 2
            """)
    void namesTheRowTheOperationAndTheVariables(String formula, String sentence) {
        Model model = new Model("x", "y").row("x * y").row(formula).rowNames("fine", "flow");
        assertEquals(sentence, describe(model, 0, 2));
    }

    @Test
    void aFixedVariableNeedsNoDerivative() {
        assertEquals(NONE, describe(new Model(1).minimise("sqrt(x0)").bounds(0, 0, 0), 0));
    }

    @Test
    void aLongListOfVariablesIsShortened() {
        Model model = new Model("a", "b", "c", "d", "e", "f", "g", "h").rowNames("cost");
        assertEquals(
                "in objective cost, log(0) is infinite, at a = 0, b = 0, c = 0, d = 0, e = 0, f = 0 and 2 more",
                describe(model.minimise("log(a + b + c + d + e + f + g + h)"), new double[8]));
    }

    private static String describe(Model model, double... x) {
        return Fault.describe(model.read().functions(), model.problem(), x).orElse(NONE);
    }
}
