package org.jalsolve.model.asl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import org.jalsolve.testing.CLibrary;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ASL on the functions of the C library in src/test/c. */
class ImportedFunctionTest extends BridgeFixture {
    private static String library;

    @BeforeAll
    static void compileLibrary(@TempDir Path output) throws Exception {
        library = CLibrary.compile(output);
    }

    /** The objective is the named function of 2x. */
    private AslEvaluator openCallOf(String function) throws Exception {
        return open(new Model(1).function(function).minimise(function + "(2 * x0)"), 0, 3, library);
    }

    @Test
    void givesValuesAndBothDerivatives() throws Exception {
        AslEvaluator model = openCallOf("cube");
        assertEquals(216, Dense.objective(model, 3));
        assertArrayEquals(Dense.of(216), Dense.gradient(model, 3));
        assertArrayEquals(Dense.of(144), Dense.hessian(model, Dense.of(3), 1));
    }

    @Test
    void aFunctionGetsItsOwnData() throws Exception {
        AslEvaluator model =
                open(new Model(2).function("tenfold_sum").minimise("tenfold_sum(x0, 5, x1)"), 0, 2, library);
        assertEquals(80, Dense.objective(model, 1, 2));
        assertArrayEquals(Dense.of(10, 10), Dense.gradient(model, 3, 4));
    }

    @Test
    void refusedSecondDerivativesComeFromDifferences() throws Exception {
        AslEvaluator model = openCallOf("rough_cube");
        assertEquals(216, Dense.objective(model, 3));
        assertArrayEquals(Dense.of(144), Dense.hessian(model, Dense.of(3), 1), 1e-7);
        assertArrayEquals(Dense.of(216), Dense.gradient(model, 3));
    }

    @Test
    void refusedFirstDerivativesLeaveTheValue() throws Exception {
        AslEvaluator model = openCallOf("bare_cube");
        assertEquals(216, Dense.objective(model, 3));
        assertArrayEquals(Dense.undefined(1), Dense.gradient(model, 3));
        assertOneLineWith("bare_cube: no derivatives here", model.lastError().orElseThrow());
    }

    @Test
    void aRefusedArgumentGivesNaNAndTheFunctionsOwnWords() throws Exception {
        AslEvaluator model = openCallOf("positive_cube");
        assertEquals(Double.NaN, Dense.objective(model, -1));
        assertOneLineWith(
                "positive_cube: the argument must be positive",
                model.lastError().orElseThrow());
        assertArrayEquals(Dense.of(144), Dense.hessian(model, Dense.of(3), 1));
    }

    @Test
    void aMissingFunctionIsNamed() {
        AslException refusal = assertThrows(AslException.class, () -> openCallOf("unheard_of"));
        assertOneLineWith("unheard_of", refusal.getMessage());
    }

    @Test
    void listsTheFunctionsOfALibrary() {
        assertEquals(
                List.of(
                        "cube(1 argument)",
                        "rough_cube(1 argument)",
                        "bare_cube(1 argument)",
                        "positive_cube(1 argument)",
                        "tenfold_sum(at least 2 arguments)"),
                Bridge.importedFunctions(library).subList(0, 5));
    }
}
