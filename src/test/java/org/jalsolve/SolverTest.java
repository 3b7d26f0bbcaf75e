package org.jalsolve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double CLOSE = 1e-6;
    private static final Path HS71 = Path.of("nl-samples/hs71.nl");
    private static final Solver SOLVER = new Solver();

    private static final Model.Values VALUES = (x, c) -> {
        c[0] = x[0] * x[0] + x[1] * x[1];
        c[1] = x[1];
        return 3 * x[0] + 8 * x[1];
    };
    private static final Model.Derivatives DENSE = (x, gradient, jacobian) -> {
        gradient[0] = 3;
        gradient[1] = 8;
        jacobian[0] = 2 * x[0];
        jacobian[1] = 2 * x[1];
        jacobian[3] = 1;
    };

    /** Maximises 3 x + 8 y on the disc of radius 5 with y ≤ 4. At (3, 4), (3, 8) = (6, 8) / 2 + (0, 4). */
    private static Model disc(Model.Values values, Model.Derivatives derivatives) {
        return Model.maximise(new double[2], values, derivatives)
                .withBounds(new double[] {-NONE, -NONE}, new double[] {NONE, 4})
                .withRows(new double[] {-NONE, -9}, new double[] {25, 9});
    }

    static Stream<Model> discs() {
        Model.Derivatives shuffled = (x, gradient, jacobian) -> {
            gradient[0] += 3;
            gradient[1] += 8;
            System.arraycopy(new double[] {1, x[1], 2 * x[0], x[1]}, 0, jacobian, 0, 4);
            Arrays.fill(x, Double.NaN);
        };
        return Stream.of(
                disc(VALUES, DENSE),
                disc(VALUES, DENSE).withHessian((x, weight, y, h) -> h[0] = h[2] = 2 * y[0]),
                disc(VALUES, shuffled)
                        .withSparseJacobian(new int[] {1, 0, 0, 0}, new int[] {1, 1, 0, 1})
                        .withSparseHessian(
                                new int[] {1, 0}, new int[] {1, 0}, (x, weight, y, h) -> Arrays.fill(h, 2 * y[0])));
    }

    @ParameterizedTest
    @MethodSource("discs")
    void ownFunctionsGiveThePointAndAmplsSigns(Model model) {
        Result result = SOLVER.solve(model.withNames(List.of("x"), List.of("disc")));
        assertEquals(List.of(true, 0, "optimal"), List.of(result.isSolved(), result.code(), result.status()));
        assertEquals(41, result.objective(), CLOSE);
        result.x()[0] = 0;
        assertArrayEquals(new double[] {3, 4}, result.x(), CLOSE);
        assertArrayEquals(new double[] {25, 4}, result.rowValues(), CLOSE);
        assertArrayEquals(new double[] {0.5, 0}, result.duals(), CLOSE);
        assertArrayEquals(new double[] {0, 4}, result.reducedCosts(), CLOSE);
        assertEquals(List.of("x", "_svar[2]"), result.variableNames());
        assertEquals(List.of("disc", "_scon[2]"), result.rowNames());
    }

    /** Newton's method needs one step on a quadratic, but only if every entry of the Hessian is in its place. */
    @Test
    void aDenseHessianIsReadByRowsOfItsLowerTriangle() {
        double[] lower = {4, 1, 5, 2, 0, 6};
        Model.Derivatives slope = (x, g, jacobian) -> {
            g[0] = 4 * x[0] + x[1] + 2 * x[2];
            g[1] = x[0] + 5 * x[1];
            g[2] = 2 * x[0] + 6 * x[2];
        };
        Model.Values value = (x, c) -> x[0] * (2 * x[0] + x[1] + 2 * x[2]) + 2.5 * x[1] * x[1] + 3 * x[2] * x[2];
        Result result = SOLVER.solve(Model.minimise(new double[] {1, 2, 3}, value, slope)
                .withHessian((x, weight, y, h) -> Arrays.setAll(h, k -> weight * lower[k])));
        assertArrayEquals(new double[3], result.x(), CLOSE);
        assertTrue(result.iterations() <= 2, result.iterations() + " steps");
    }

    @Test
    void optionsApplyToACopyAndALimitIsAResult() {
        Result stopped = SOLVER.with("MAXIT", 2).solve(HS71);
        assertEquals(
                List.of(400, "iteration_limit", 2L), List.of(stopped.code(), stopped.status(), stopped.iterations()));
        assertEquals(17.0140173, SOLVER.solve(HS71).objective(), CLOSE);
    }

    @Test
    void undefinedFunctionsAreAResult() {
        assertEquals(
                "evaluation_error",
                SOLVER.solve(disc((x, c) -> Double.NaN, DENSE)).status());
    }

    private static void assertRefused(String words, Executable call) {
        String message = assertThrows(JalsolveException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void badInputIsNamed() {
        Model disc = disc(VALUES, DENSE);
        int[] zero = {0};
        assertRefused("\"max_iter\"", () -> SOLVER.with("max_itr", 1));
        assertRefused("tol=-1", () -> SOLVER.with("tol", -1));
        assertRefused("option files", () -> SOLVER.with("option_file_name", "x"));
        assertRefused("missing.nl", () -> SOLVER.solve(Path.of("missing.nl")));
        assertRefused("variable 0 is NaN", () -> Model.minimise(new double[] {Double.NaN}, VALUES, DENSE));
        assertRefused("expected 2", () -> disc.withBounds(new double[1], new double[1]));
        assertRefused("constraint 0 is NaN", () -> disc.withRows(new double[1], new double[] {Double.NaN}));
        assertRefused("1 row indices but 0", () -> disc.withSparseJacobian(zero, new int[0]));
        assertRefused("2 by 2 Jacobian", () -> SOLVER.solve(disc.withSparseJacobian(new int[] {2}, zero)));
        assertRefused("triangle", () -> SOLVER.solve(disc.withSparseHessian(zero, new int[] {1}, (x, w, y, h) -> {})));
        Model wide = Model.minimise(new double[100_000], VALUES, DENSE).withHessian((x, w, y, h) -> {});
        assertRefused("withSparseHessian", () -> SOLVER.solve(wide));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theCallersExceptionsComeBackUnchanged(int starts) {
        Solver solver = SOLVER.with("starts", starts);
        RuntimeException own = new CancellationException("the solver has one of these too");
        AtomicInteger calls = new AtomicInteger();
        Model failing = disc(
                (x, c) -> {
                    if (calls.incrementAndGet() == 3) {
                        throw own;
                    }
                    return VALUES.at(x, c);
                },
                DENSE);
        assertSame(own, assertThrows(RuntimeException.class, () -> solver.solve(failing)));
        Monitor throwing = afterProgress(() -> {
            throw own;
        });
        assertSame(own, assertThrows(RuntimeException.class, () -> solver.solve(HS71, throwing)));
    }

    private static Monitor afterProgress(Runnable action) {
        return new Monitor() {
            @Override
            public void onIteration(long iteration, double objective, double violation, double optimality) {
                action.run();
            }

            @Override
            public void onProgress(double share, String state) {
                action.run();
            }
        };
    }

    @Test
    void aMonitorHearsEachIterateAndAnotherThreadCanCancel() {
        List<Long> heard = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public void onIteration(long iteration, double objective, double violation, double optimality) {
                heard.add(iteration);
                if (iteration == 2) {
                    CompletableFuture.runAsync(this::cancel).join();
                }
            }
        };
        assertEquals(402, SOLVER.solve(HS71, monitor).code());
        assertEquals(List.of(0L, 1L, 2L), heard);
        Result later = SOLVER.solve(HS71, monitor);
        assertEquals(List.of(402, 0L), List.of(later.code(), later.iterations()));
    }

    @Test
    void anInterruptedThreadKeepsItsFlagItsResultAndItsReport(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("r.json");
        Result result;
        try {
            result = SOLVER.with("report", report).solve(HS71, afterProgress(Thread.currentThread()::interrupt));
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertFalse(result.isSolved());
        assertTrue(Files.readString(report).contains("\"status\": \"interrupted\""));
    }

    @Test
    void aReportThatIsLostDuringTheSolveDoesNotCostTheResult(@TempDir Path folder) throws IOException {
        Path doomed = Files.createDirectory(folder.resolve("doomed"));
        Solver solver = SOLVER.with("report", doomed.resolve("r.html"));
        Result result = solver.solve(HS71, afterProgress(doomed.toFile()::delete));
        assertTrue(result.isSolved() && result.reason().contains("There is no report: cannot write"), result.reason());
        assertRefused("cannot write", () -> solver.solve(HS71));
    }

    @Test
    void aSearchListsItsOptima() {
        // x³ - 3 x on [-3, 3] has its minima at -3 and at 1.
        Model cubic = Model.minimise(
                        new double[] {2},
                        (x, c) -> x[0] * (x[0] * x[0] - 3),
                        (x, g, jacobian) -> g[0] = 3 * x[0] * x[0] - 3)
                .withBounds(new double[] {-3}, new double[] {3});
        Result result = SOLVER.with("starts", 20).solve(cubic);
        assertArrayEquals(new double[] {-18, -2}, result.localOptima(), CLOSE);
        assertTrue(result.bound().isEmpty());
    }

    @Test
    void threadsThatShareASolverAndAModelGetTheResultsOfOne() throws Exception {
        Model disc = disc(VALUES, DENSE);
        Callable<String> both = () -> Arrays.toString(SOLVER.solve(disc).x())
                + Arrays.toString(SOLVER.solve(HS71).x());
        String alone = both.call();
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (Future<String> together : pool.invokeAll(Collections.nCopies(24, both))) {
                assertEquals(alone, together.get());
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void thePublicTypesAreFewAndNameNoInternalOnes() {
        List<JavaClass> api = new ClassFileImporter()
                        .withImportOption(location -> !location.contains("/test-classes/"))
                        .importPackages("org.jalsolve")
                        .stream()
                        .filter(type -> type.getPackageName().equals("org.jalsolve"))
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .toList();
        assertEquals(
                List.of(
                        "Derivatives",
                        "Estimate",
                        "Hessian",
                        "JalsolveException",
                        "Model",
                        "Monitor",
                        "Penalty",
                        "Result",
                        "Solver",
                        "Values"),
                api.stream().map(JavaClass::getSimpleName).sorted().toList());
        List<JavaClass> leaks = api.stream()
                .flatMap(type -> type.getAllMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .filter(type -> type.getName().startsWith("org.jalsolve") && !api.contains(type))
                .toList();
        assertEquals(List.of(), leaks);
    }

    @Test
    void aRelaxedResultSaysThatItIs() {
        Solver relaxing = new Solver().with("feasrelax", "1");
        assertTrue(relaxing.solve(Path.of("nl-samples/infeasible.nl")).isRelaxed());
        assertFalse(relaxing.solve(Path.of("nl-samples/hs71.nl")).isRelaxed());
    }
}
