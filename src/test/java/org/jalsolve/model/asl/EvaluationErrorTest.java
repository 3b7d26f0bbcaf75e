package org.jalsolve.model.asl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

/** Points where the ASL, left to itself, exits, crashes or gives a stale answer. */
class EvaluationErrorTest extends BridgeFixture {
    @Test
    void anUndefinedValueGivesNaNAndSaysWhy() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("x0^2").row("x0^2").row("log(x0)"));
        assertEquals(Double.NaN, Dense.objective(model, -1));
        assertArrayEquals(Dense.undefined(2), Dense.rows(model, -1));
        assertOneLineWith(
                "constraint 2: can't evaluate log(-1)", model.lastError().orElseThrow());
        assertArrayEquals(Dense.of(1, 0), Dense.rows(model, 1));
    }

    @Test
    void divisionByZeroGivesNaN() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("3 / x0"));
        assertEquals(Double.NaN, Dense.objective(model, 0));
        assertOneLineWith("3/0", model.lastError().orElseThrow());
    }

    @Test
    void aMissingFirstDerivativeSurvivesBeingAskedForBeforeTheValue() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("x0^2").row("sqrt(x0)"));
        assertArrayEquals(Dense.undefined(1), Dense.jacobian(model, 0));
        assertOneLineWith(
                "constraint 1: can't evaluate sqrt'(0)", model.lastError().orElseThrow());
        assertArrayEquals(Dense.of(0), Dense.rows(model, 0));
        assertArrayEquals(Dense.undefined(1), Dense.gradient(model, 0));
        assertArrayEquals(Dense.of(0.25), Dense.jacobian(model, 4), TOLERANCE);
    }

    @Test
    void theHessianSurvivesErrorsAndRecoversFromThem() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("sqrt(x0)"));
        assertArrayEquals(Dense.undefined(1), Dense.hessian(model, Dense.of(0), 1));
        assertEquals(Double.NaN, Dense.objective(model, -1));
        assertArrayEquals(Dense.undefined(1), Dense.hessian(model, Dense.of(-1), 1));
        assertArrayEquals(Dense.of(-1.0 / 32), Dense.hessian(model, Dense.of(4), 1), TOLERANCE);
    }

    @Test
    void anErrorInADefinedVariableRepeats() throws Exception {
        AslEvaluator model = open(
                new Model(1).define("root", "sqrt(x0)").minimise("exp(root)").row("sin(root)"));
        assertEquals(Math.exp(2), Dense.objective(model, 4), TOLERANCE);
        assertEquals(Double.NaN, Dense.objective(model, -1));
        assertEquals(Double.NaN, Dense.objective(model, -1));
        assertArrayEquals(Dense.undefined(1), Dense.gradient(model, -1));
        assertArrayEquals(Dense.undefined(1), Dense.gradient(model, 0));
        assertArrayEquals(Dense.undefined(1), Dense.gradient(model, 0));
        assertArrayEquals(Dense.of(Math.exp(2) / 4), Dense.gradient(model, 4), TOLERANCE);
    }

    @Test
    void aMissingSecondDerivativeSpoilsOnlyTheHessian() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("x0^1.5 + exp(x0)").row("x0^1.5"));
        assertArrayEquals(Dense.of(3), Dense.jacobian(model, 4), TOLERANCE);
        assertEquals(1, Dense.objective(model, 0));
        assertArrayEquals(Dense.of(1), Dense.gradient(model, 0));
        assertArrayEquals(Dense.undefined(1), Dense.hessian(model, Dense.of(0), 1, 1));
        assertOneLineWith("pow", model.lastError().orElseThrow());
        assertArrayEquals(Dense.of(0), Dense.jacobian(model, 0));
        assertArrayEquals(Dense.of(0.375), Dense.hessian(model, Dense.of(4), 0, 1), TOLERANCE);
    }

    @Test
    void aVariableExponentAtZeroKeepsItsGradient() throws Exception {
        AslEvaluator model = open(new Model(2).minimise("x0^x1"));
        assertArrayEquals(Dense.of(12, 8 * Math.log(2)), Dense.gradient(model, 2, 3), TOLERANCE);
        assertArrayEquals(Dense.of(0, 0), Dense.gradient(model, 0, 1.5), TOLERANCE);
        assertEquals(Double.NaN, Dense.hessian(model, Dense.of(0, 1.5), 1)[0]);
    }

    @Test
    void aMissingSecondDerivativeDoesNotHideAMissingFirst() throws Exception {
        AslEvaluator model = open(new Model(1).minimise("x0^1.5 + sqrt(x0) + x0^1.25"));
        assertArrayEquals(Dense.undefined(1), Dense.gradient(model, 0));
        assertOneLineWith("sqrt'", model.lastError().orElseThrow());
    }
}
