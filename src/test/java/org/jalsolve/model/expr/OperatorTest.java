package org.jalsolve.model.expr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.jalsolve.model.tape.Tape;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Derivatives;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The derivatives of each operation, at ordinary points and at awkward ones. */
class OperatorTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sqrt",
                "exp",
                "log",
                "log10",
                "logistic",
                "sin",
                "cos",
                "tan",
                "asin",
                "acos",
                "atan",
                "sinh",
                "cosh",
                "tanh",
                "asinh",
                "atanh",
                "abs",
                "floor",
                "ceil",
                "not",
                "-"
            })
    void aFunctionOfOneArgumentMatchesDifferences(String name) {
        Derivatives.assertMatchDifferences(
                new Model(2).minimise("x0 * " + name + "(x0*x1)").tape(), 0.7, 0.9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x0 + x1",
                "x0 - x1",
                "x0 * x1",
                "x0 / x1",
                "x0^x1",
                "2^x1",
                "x0^2.3",
                "x0^13",
                "x0^-2.5",
                "(-x0)^3",
                "(-x0)^-4",
                "acosh(x0 + x1)",
                "abs(-x0)",
                "atan2(x0, -x1)",
                "signpow(-x0, x1)",
                "mod(5*x0, x1)",
                "less(x1, x0)",
                "min(x0, x1^2)",
                "max(x0, x1^2)",
                "if(x0 > x1, x0^3, x1^3)",
                "div(5*x0, x1)",
                "round(x0, 0) + trunc(x1, 0) + precision(x0, 1)",
                "x0 <= x1 && x0 != 1 || x0 == x1"
            })
    void anyOtherOperationMatchesDifferences(String formula) {
        Derivatives.assertMatchDifferences(
                new Model(2).minimise("x0 * (" + formula + ")").tape(), 0.7, 0.9);
    }

    /** The columns are the point, the value, and two derivatives in x. NaN stands for anything not finite. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x^2; 0; 0; 0; 0; 2
            x^3; 0; 0; 0; 0; 0
            x^2.3; 0; 0; 0; 0; 0
            x^1.5; 0; 0; 0; 0; NaN
            x^0.5; 0; 0; 0; NaN; NaN
            sqrt(x^2); 0; 0; 0; NaN; NaN
            x^1; 0; 0; 0; 1; 0
            x^0; 0; 0; 1; 0; 0
            x^-1; 0; 0; NaN; NaN; NaN
            x^2.5; -1; 0; NaN; NaN; NaN
            x^3; -2; 0; -8; 12; -12
            x^y; 0; 0; 1; 0; 0
            x^y; 0; 2; 0; 0; 2
            x^y; 0; 1.5; 0; 0; NaN
            x^y; 0; 0.5; 0; NaN; NaN
            y^x; 2; -3; 9; NaN; NaN
            abs(x); 0; 0; 0; 1; 0
            less(x, y); 1; 1; 0; 1; 0
            min(x^2, y) + 10*min(y, x); 1; 1; 11; 2; 2
            max(x^2, y) + 10*max(y, x); 1; 1; 11; 2; 2
            if(x > 0, log(x), x^2); -1; 0; 1; -2; 2
            if(y > 0 && log(y) > 0, 1, x); 3; -1; 3; 1; 0
            min(sqrt(x), x - 1); 0; 0; -1; 1; 0
            mod(y, x); 2; 7; 1; -3; 0
            exp(x); -800; 0; 0; 0; 0
            exp(x); 800; 0; NaN; NaN; NaN
            tanh(x); 800; 0; 1; 0; 0
            logistic(x); -800; 0; 0; 0; 0
            acosh(x); 1; 0; 0; NaN; NaN
            atanh(x); 1; 0; NaN; NaN; NaN
            y / x; 0; 1; NaN; NaN; NaN
            atan2(x, y); 0; 0; 0; NaN; NaN
            """)
    void anAwkwardPointGivesTheTruthOrNothing(
            String formula, double x, double y, double value, double slope, double curvature) {
        Tape tape = new Model("x", "y").minimise(formula).tape();
        assertEquals(value, finiteOrNaN(Dense.objective(tape, x, y)), 1e-15);
        assertEquals(slope, finiteOrNaN(Dense.gradient(tape, x, y)[0]), 1e-15);
        assertEquals(curvature, finiteOrNaN(Dense.hessian(tape, Dense.of(x, y), 1)[0]), 1e-15);
    }

    @Test
    void anErrorIsNeverTakenForFalse() {
        for (String formula : new String[] {"if(log(x0) > 0, 1, 2)", "max(1, log(x0))", "not(sqrt(x0))"}) {
            assertFalse(
                    Double.isFinite(
                            Dense.objective(new Model(1).minimise(formula).tape(), -1)),
                    formula);
        }
    }

    private static double finiteOrNaN(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
