package org.jalsolve.front.cli;

import static java.io.OutputStream.nullOutputStream;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.testing.CLibrary;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole solves of models with imported functions. */
class ImportedSolveTest extends CommandFixture {
    private static String library;

    @BeforeAll
    static void compileLibrary(@TempDir Path output) throws Exception {
        library = CLibrary.compile(output);
    }

    /** Its minimum is at 2. */
    private static Model cubic(String function) {
        return new Model("x")
                .function(function)
                .minimise(function + "(x) - 12*x")
                .box(0, 5)
                .start(1);
    }

    private Answer solveCalling(Model model, String options) throws IOException {
        model.write(nlFile());
        run("-i", library, stub(), "-AMPL", options).assertPrinted();
        return Answer.read(solFile());
    }

    @ParameterizedTest
    @CsvSource({"cube, auto", "cube, java", "cube, asl", "rough_cube, auto", "rough_cube, asl"})
    void everyEvaluatorSolvesWithOrWithoutSecondDerivatives(String function, String name) throws IOException {
        assertClose(
                solveCalling(cubic(function), evaluator(name)).assertSolved().x(), 2);
        last.assertPrinted(name.equals("asl") ? "Evaluator: ASL" : "Evaluator: Java");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "asl"})
    void aFailureHasTheFunctionsOwnWords(String name) throws IOException {
        solveCalling(cubic("bare_cube"), evaluator(name)).assertCode(550).assertSays("no derivatives here");
        solveCalling(cubic("positive_cube").box(-2, -1), evaluator(name))
                .assertCode(550)
                .assertSays("positive_cube(", "the argument must be positive");
    }

    @Test
    void definedVariablesAreRightInJavaAndCaughtInTheAsl() throws IOException {
        // x^2 + (x + 1) through defined variables, laid out so that the ASL loses the second term's slope.
        String text = "g3 1 1 0;1 0 1 0 0;0 1;0 0;0 1 0;0 1 0 1;0 0 0 0 0;0 1;0 0;0 0 3 0 0;F0 0 1 cube;"
                + "V1 0 0;o0;v0;n1;V2 0 0;f0 1;v0;V3 0 0;o0;o5;v0;n2;v1;O0 0;v3;b;3;G0 1;0 0;";
        Files.writeString(nlFile(), text.replace(';', '\n'));
        run("-i", library, stub(), "-AMPL").assertPrinted();
        assertClose(Answer.read(solFile()).assertSolved().x(), -0.5);
        run("-i", library, stub(), "-AMPL", evaluator("asl")).assertPrinted();
        Answer.read(solFile()).assertCode(500).assertSays("the Java evaluator finds an error");
    }

    @Test
    void multistartCallsFromSeveralThreads() throws IOException {
        assertClose(
                solveCalling(cubic("cube"), "starts=8 threads=2").assertSolved().x(), 2);
        last.assertPrinted("on 2 threads");
    }

    @Test
    void thereIsNoProof() throws IOException {
        assertClose(
                solveCalling(cubic("cube"), "global=yes")
                        .assertSays("No proof", "imported")
                        .x(),
                2);
    }

    @Test
    void aConflictMayIncludeACall() throws IOException {
        Model model = new Model("x", "y")
                .function("cube")
                .atLeast("cube(x)", 8)
                .atMost("y^2", 1)
                .atMost("exp(x)", 3)
                .rowNames("large", "idle", "small")
                .start(1, 0);
        solveCalling(model, "iisfind=yes")
                .assertCodeIn(200, 299)
                .assertSays("constraint large >= 8, constraint small <= 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "asl"})
    void aMissingFunctionIsNamed(String name) throws IOException {
        cubic("unheard_of").write(nlFile());
        run("-i", library, stub(), "-AMPL", evaluator(name)).assertRefused("function unheard_of not available");
    }

    /** As in a server that has loaded an application twice. */
    @Test
    void aSecondClassLoaderCanCallThemToo() throws Exception {
        solveCalling(cubic("cube"), "").assertSolved();
        Files.delete(solFile());
        URL[] product = {Main.class.getProtectionDomain().getCodeSource().getLocation()};
        ClassLoader libraries = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("org.jalsolve.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        try (URLClassLoader second = new URLClassLoader(product, libraries)) {
            Class<?> console = second.loadClass(Console.class.getName());
            Object budget =
                    second.loadClass(Budget.class.getName()).getConstructor().newInstance();
            UnaryOperator<String> environment = name -> null;
            Object silent = invoke(console, "of", nullOutputStream(), nullOutputStream(), environment, budget);
            assertEquals(
                    0,
                    invoke(
                            second.loadClass(Main.class.getName()),
                            "run",
                            List.of("-i", library, stub(), "-AMPL"),
                            silent));
        }
        assertClose(Answer.read(solFile()).assertSolved().x(), 2);
    }

    private static Object invoke(Class<?> type, String name, Object... arguments) throws Exception {
        Method method = Arrays.stream(type.getDeclaredMethods())
                .filter(declared -> declared.getName().equals(name))
                .findFirst()
                .orElseThrow();
        method.setAccessible(true);
        return method.invoke(null, arguments);
    }
}
