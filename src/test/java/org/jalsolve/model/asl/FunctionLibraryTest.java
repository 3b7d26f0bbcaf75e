package org.jalsolve.model.asl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jalsolve.model.expr.Fault;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.expr.Selection;
import org.jalsolve.model.nl.NlReader;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.testing.CLibrary;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Derivatives;
import org.jalsolve.testing.Encoding;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The Java evaluator on the functions of the C library in src/test/c. */
class FunctionLibraryTest extends BridgeFixture {
    private static final String NAMES = "cube rough_cube bare_cube positive_cube tenfold_sum product rough_product"
            + " spell constants calls_so_far heap_in_use";

    private static String library;

    private final List<Functions> loaded = new ArrayList<>();

    @BeforeAll
    static void compileLibrary(@TempDir Path output) throws Exception {
        library = CLibrary.compile(output);
    }

    @AfterEach
    void closeLibraries() {
        loaded.forEach(functions -> functions.imports().close());
    }

    private static Model model(int variables) {
        Model model = new Model(variables);
        List.of(NAMES.split(" ", -1)).forEach(model::function);
        return model;
    }

    private Functions load(Functions read) throws AslException {
        Functions functions = read.calling(FunctionLibrary.open(read.imports(), library));
        loaded.add(functions);
        return functions;
    }

    private Tape tape(Model model) throws AslException {
        return new Tape(load(model.read().functions()));
    }

    private String fault(String objective, double... x) throws AslException {
        Functions functions = load(model(x.length).minimise(objective).read().functions());
        return Fault.describe(functions, new Model(x.length).minimise("x0").problem(), x)
                .orElse("none");
    }

    private static void assertAgree(Tape expected, Tape actual, double tolerance, double... x) {
        double[] y = new double[expected.jacobianPattern().rows()];
        Arrays.setAll(y, i -> i - 0.5);
        assertEquals(Dense.objective(expected, x), Dense.objective(actual, x), TOLERANCE);
        Derivatives.assertClose(Dense.rows(expected, x), Dense.rows(actual, x), TOLERANCE);
        Derivatives.assertClose(Dense.gradient(expected, x), Dense.gradient(actual, x), TOLERANCE);
        Derivatives.assertClose(Dense.jacobian(expected, x), Dense.jacobian(actual, x), TOLERANCE);
        Derivatives.assertClose(Dense.hessian(expected, x, 2, y), Dense.hessian(actual, x, 2, y), tolerance);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "cube(2*x0); 8*x0^3",
                "product(x2, x0, x1); x0*x1*x2",
                "product(x0, x1, x0, x0); x0^3*x1",
                "product(x0, 3, sin(x1), 0.5); 1.5*x0*sin(x1)",
                "product() + product(2, 3)*x0^2; 1 + 6*x0^2",
                "exp(product(cube(x0), product(x1, x2), cube(0.5))); exp(x0^3*x1*x2/8)",
                "tenfold_sum(x0, 5, x1)^2; 100*(x0 + 5 + x1)^2",
                "product(a, a, b) + a*b; a^2*b + a*b",
                "if(x0 < 1, cube(a), product(x1, x2))*x2; a^3*x2",
                "max(cube(x0), product(x1, x2)); x1*x2"
            })
    void aCallAgreesWithItsFormula(String call, String formula) throws Exception {
        Model calling = model(3).define("a", "sin(x1) + x0").define("b", "cube(a) + x2");
        Model plain = new Model(3).define("a", "sin(x1) + x0").define("b", "a^3 + x2");
        Tape actual = tape(calling.minimise(call).row("b").row("x2*(" + call + ")"));
        Tape expected =
                plain.minimise(formula).row("b").row("x2*(" + formula + ")").tape();
        assertAgree(expected, actual, TOLERANCE, 0.3, 0.7, 1.1);
        assertAgree(expected, actual, TOLERANCE, -0.4, 0.7, 0.2);
        Derivatives.assertMatchDifferences(actual, 0.3, 0.7, 1.1);
    }

    @Test
    void agreesWithTheAsl() throws Exception {
        Model model = model(2).minimise("product(x0, cube(x1), 2, x0)*spell('ab', x1, 'c', x0)");
        AslEvaluator asl = open(model, 0, 10, library);
        Tape tape = tape(model);
        double[] x = {0.5, -1.5};
        assertEquals(Dense.objective(asl, x), Dense.objective(tape, x), 1e-9);
        Derivatives.assertClose(Dense.gradient(asl, x), Dense.gradient(tape, x), TOLERANCE);
        Derivatives.assertClose(Dense.hessian(asl, x, 1), Dense.hessian(tape, x, 1), TOLERANCE);
    }

    /** More arguments than an element has inputs, and than a narrow link has variables. */
    @Test
    void aCallMayHaveHundredsOfArguments() throws Exception {
        int n = 200;
        String all = Model.sum(n, j -> "x" + j);
        double[] x = new double[n];
        Arrays.setAll(x, j -> 1 + Math.sin(j) / 100);
        assertAgree(
                new Model(n).minimise("(" + all.replace('+', '*') + ")^2").tape(),
                tape(model(n).minimise("product(" + all.replace('+', ',') + ")^2")),
                TOLERANCE,
                x);
    }

    @ParameterizedTest
    @EnumSource(Encoding.class)
    void stringsArriveByteForByteAndInTheirPlaces(Encoding encoding) throws Exception {
        Model model = model(2).minimise("spell('ab', x0, 'é', x1)").row("spell(x0, '', 'a')");
        Tape tape = new Tape(load(
                NlReader.read(model.write(folder.resolve("m.nl"), encoding), 1).functions()));
        assertEquals((97 + 98) + 2 * 5 + 3 * (0xc3 + 0xa9) + 4 * 7, Dense.objective(tape, 5, 7));
        assertArrayEquals(Dense.of(2, 4), Dense.gradient(tape, 5, 7));
        assertArrayEquals(Dense.of(5 + 3 * 97), Dense.rows(tape, 5, 7));
    }

    @Test
    void aStringMayBeChosenByACondition() throws Exception {
        Tape tape = tape(model(1).minimise("spell(o65(x0 > 0, 'a', 'b'), x0)"));
        assertEquals(97 + 2, Dense.objective(tape, 1));
        assertEquals(98 - 2, Dense.objective(tape, -1));
        Model mixed = model(1).minimise("spell(o65(x0 > 0, 'a', 1))");
        assertOneLineWith(
                "a string in one branch",
                assertThrows(InputException.class, mixed::read).getMessage());
    }

    @Test
    void aFunctionIsToldWhichArgumentsAreConstant() throws Exception {
        Model model = model(1).row("constants(x0, 'a', 2, cube(2), sin(x0))").row("constants(x0)");
        assertArrayEquals(Dense.of(2 + 4, 0), Dense.rows(tape(model), 1));
    }

    @Test
    void aConstantCallNeedsNoDerivatives() throws Exception {
        Tape tape = tape(model(1).minimise("bare_cube(2)*x0^2"));
        assertArrayEquals(Dense.of(48), Dense.gradient(tape, 3));
        assertArrayEquals(Dense.of(16), Dense.hessian(tape, Dense.of(3), 1));
    }

    @Test
    void refusedSecondDerivativesComeFromDifferences() throws Exception {
        Tape expected = new Model(3).minimise("x0^2*3*x1*x2 + x1^3").tape();
        Tape actual = tape(model(3).minimise("rough_product(x0, 3, x1, x0, x2) + rough_cube(x1)"));
        assertAgree(expected, actual, 1e-8, 0.3, 2, 1.1);
        // rough_product refuses a negative argument, so here only one side is there.
        assertAgree(expected, actual, 1e-7, 0.3, 0, 1.1);
    }

    @Test
    void refusedFirstDerivativesLeaveTheValueAndTheOtherRows() throws Exception {
        Tape tape = tape(model(1).minimise("bare_cube(2*x0)").row("cube(x0)"));
        assertArrayEquals(Dense.undefined(1), Dense.gradient(tape, 3));
        assertArrayEquals(Dense.undefined(1), Dense.hessian(tape, Dense.of(3), 1, 1));
        assertArrayEquals(Dense.of(18), Dense.hessian(tape, Dense.of(3), 0, 1));
        assertArrayEquals(Dense.of(27), Dense.jacobian(tape, 3));
        assertEquals(216, Dense.objective(tape, 3));
    }

    @Test
    void aRefusedArgumentGivesNaNOnlyThere() throws Exception {
        Tape tape = tape(model(1).minimise("positive_cube(x0)").row("cube(x0)"));
        assertEquals(Double.NaN, Dense.objective(tape, -1));
        assertArrayEquals(Dense.of(-1), Dense.rows(tape, -1));
        assertEquals(8, Dense.objective(tape, 2));
    }

    @Test
    void aFaultHasTheFunctionsOwnWords() throws Exception {
        assertEquals(
                "in objective _sobj[1], positive_cube(-2) is undefined (the argument must be positive), at _svar[1] = -1",
                fault("cube(positive_cube(2*x0))", -1));
        assertOneLineWith("bare_cube(1) has no finite derivative (no derivatives here)", fault("bare_cube(x0)", 1));
        assertOneLineWith("log(-1) is undefined", fault("product(2, log(cube(x0)), x0)", -1));
        assertOneLineWith("rough_product('a b', -1) is undefined", fault("rough_product('a\nb', x0)", -1));
        assertEquals("none", fault("if(x0 > 0, positive_cube(x0), rough_cube(x0))", -1));
    }

    @Test
    void aSharedCallMayFailInBranchesThatAreNotChosen() throws Exception {
        Model model = model(2).define("a", "positive_cube(x0*x1)");
        Model plain = new Model(2).minimise("x0^2*x1").row("x1^2");
        model.minimise("if(x0 > 0, a^2, x0^2)*x1").row("if(x0 < 0, x1^2, sin(a))");
        assertAgree(plain.tape(), tape(model), TOLERANCE, -1, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "if(x0 > 0, calls_so_far(x0)^2, 0)",
                "if(x0 < 0, 0, if(x0 < 5, cube(calls_so_far(x0)), 1))",
                "if(x0 > 0 && calls_so_far(x0) > 0, 1, 0)",
                "if(x0 < 0 || calls_so_far(x0) > 0, 1, 0)",
                "calls_so_far(log(x0))"
            })
    void aFunctionIsNotCalledWhereTheModelRulesItOut(String formula) throws Exception {
        Tape counter = tape(model(1).minimise("calls_so_far(x0)"));
        Tape tape = tape(model(1).minimise(formula));
        double before = Dense.objective(counter, 1);
        Dense.hessian(tape, Dense.of(-1), 1);
        assertEquals(before + 1, Dense.objective(counter, 2));
        Dense.objective(tape, 1);
        assertEquals(before + 3, Dense.objective(counter, 3));
    }

    /** Each call takes 16 MB, and fails for a negative argument. */
    @Test
    void temporaryMemoryIsFreedAfterSuccessAndFailure() throws Exception {
        Tape tape = tape(model(1).minimise("heap_in_use(x0)"));
        double before = Dense.objective(tape, 1);
        for (int k = 2; k < 100; k++) {
            assertEquals(k % 2 == 0, Double.isNaN(Dense.objective(tape, k % 2 == 0 ? -k : k)));
        }
        assertTrue(Dense.objective(tape, 1) < before + 400e6);
    }

    @Test
    void tapesOnSeveralThreadsShareOneLibrary() throws Exception {
        Functions functions = load(model(1).minimise("product(x0, cube(x0))")
                .row("calls_so_far(x0)")
                .read()
                .functions());
        int points = 2000;
        Callable<Integer> work = () -> {
            Tape tape = new Tape(functions);
            int right = 0;
            for (double x = 1; x <= points; x++) {
                right += Dense.objective(tape, x) == x * x * x * x ? 1 : 0;
            }
            return right;
        };
        double before = Dense.rows(new Tape(functions), 0)[0];
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (Future<Integer> right : threads.invokeAll(Collections.nCopies(4, work))) {
                assertEquals(points, right.get());
            }
        } finally {
            threads.shutdown();
        }
        assertEquals(before + 4 * points + 1, Dense.rows(new Tape(functions), 0)[0]);
    }

    @Test
    void aSelectionKeepsItsCalls() throws Exception {
        Functions whole =
                load(model(3).row("cube(x0)").row("spell('a', cube(x2))").read().functions());
        assertArrayEquals(
                Dense.of(97 + 2 * 27),
                Dense.rows(new Tape(Selection.of(whole, new int[] {1}, false).functions()), 3));
    }

    /** x0 becomes 2 and x1 becomes y + 1, and the two products come to share the start of their lists. */
    @Test
    void aCopyWithSubstitutionsKeepsItsCalls() throws Exception {
        Functions whole = load(model(2).minimise("cube(x0)*product(x1, x1) + product(x1, x0)")
                .read()
                .functions());
        Graph source = whole.graph();
        Graph graph = new Graph(1, 0);
        int[] image = new int[source.size()];
        image[0] = graph.constant(2);
        image[1] = graph.add(Operator.ADD, 0, graph.constant(1));
        Map<Object, Integer> made = new HashMap<>();
        for (int v = 2; v < image.length; v++) {
            if (source.isConstant(v)) {
                image[v] = made.computeIfAbsent(source.value(v), value -> graph.constant((Double) value));
            } else {
                Operator operator = source.operator(v);
                int a = image[source.operand(v, 0)];
                int b = image[source.operand(v, 1)];
                int c = image[source.operand(v, 2)];
                image[v] = made.computeIfAbsent(List.of(operator, a, b, c), key -> graph.add(operator, a, b, c));
            }
        }
        Functions copy = whole.with(graph, new int[] {image[whole.roots()[0]]}, Pattern.empty(1, 1), new double[0]);
        assertAgree(new Model(1).minimise("8*(x0 + 1)^2 + 2*(x0 + 1)").tape(), new Tape(copy), TOLERANCE, 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "unheard_of(x0); function unheard_of not available",
                "cube(x0, x0); function cube cannot take 2 arguments",
                "tenfold_sum(x0); function tenfold_sum cannot take 1 argument"
            })
    void aCallThatNoFunctionFitsIsRefused(String call, String words) {
        Model model = model(1).function("unheard_of").minimise(call);
        assertOneLineWith(
                words, assertThrows(AslException.class, () -> tape(model)).getMessage());
    }

    @Test
    void aClosedLibraryIsNotCalled() throws Exception {
        Tape tape = tape(model(1).minimise("cube(x0)"));
        closeLibraries();
        assertThrows(IllegalStateException.class, () -> Dense.objective(tape, 1));
    }
}
