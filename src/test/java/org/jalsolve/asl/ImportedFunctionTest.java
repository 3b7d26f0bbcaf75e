package org.jalsolve.asl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Functions from the C library in src/test/c. */
class ImportedFunctionTest extends BridgeFixture {
    private static String library;

    @BeforeAll
    static void compileLibrary(@TempDir Path output) throws Exception {
        if (!Bridge.isBuilt()) {
            return;
        }
        library = output.resolve("my functions.so").toString();
        String compiler = System.getenv().getOrDefault("CC", "gcc");
        String headers = System.getenv().getOrDefault("ASL_INCLUDE", "/usr/include/ampl-netlib-solvers");
        Process gcc = new ProcessBuilder(
                        compiler, "-shared", "-fPIC", "-I", headers, "src/test/c/functions.c", "-o", library)
                .redirectErrorStream(true)
                .start();
        String messages = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, gcc.waitFor(), messages);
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
    void refusedSecondDerivativesSpoilOnlyTheHessian() throws Exception {
        AslEvaluator model = openCallOf("rough_cube");
        assertEquals(216, Dense.objective(model, 3));
        assertArrayEquals(Dense.undefined(1), Dense.hessian(model, Dense.of(3), 1));
        assertOneLineWith(
                "rough_cube: no second derivatives here", model.lastError().orElseThrow());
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
                Bridge.importedFunctions(library));
    }
}
