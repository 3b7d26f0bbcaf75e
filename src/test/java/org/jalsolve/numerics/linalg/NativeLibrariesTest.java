package org.jalsolve.numerics.linalg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A library is chosen once in a process, so each case starts a JVM among stand-ins for the builds that exist. */
@EnabledOnOs(OS.LINUX)
class NativeLibrariesTest {
    /** Its product is the number of threads that it would have used, which OpenMP keeps for each caller. */
    private static final String OPENBLAS = """
            static __thread int threads = 8;
            const char *openblas_get_config(void) { return "OpenBLAS 9.9 %s"; }
            int openblas_get_parallel(void) { return %d; }
            void omp_set_num_threads(int count) { threads = count; }
            void openblas_set_num_threads(int count) { threads = count; }
            void cblas_dgemm(int layout, int ta, int tb, int m, int n, int k, double alpha, double *a, int lda,
                             double *b, int ldb, double beta, double *c, int ldc) { *c = threads; }
            """;

    /** It never finishes an ordering. */
    private static final String METIS = """
            #include <string.h>
            #include <unistd.h>
            int METIS_SetDefaultOptions(void *options) { memset(options, -1, 40 * %d); return 1; }
            int METIS_NodeND(void) { for (;;) pause(); }
            """;

    private static final List<String> OPENBLAS_FILES =
            List.of("libopenblas.so.0", "libopenblasp.so.0", "libopenblaso.so.0", "libopenblas.so");

    @TempDir
    Path folder;

    @Test
    void unsuitableBuildsArePassedOverAndOpenMpIsHeldToOneThreadOnANewThread() throws Exception {
        compile("libopenblas.so.0", OPENBLAS.formatted("USE64BITINT", 1));
        compile("libopenblasp.so.0", OPENBLAS.formatted("SINGLE_THREADED", 0));
        compile("libopenblaso.so.0", OPENBLAS.formatted("USE_OPENMP", 2));
        assertEquals(List.of("OpenBLAS 9.9 (libopenblaso.so.0)", "1.0"), probe("product", Map.of()));
    }

    @Test
    void theReasonsAreGivenWhenNoBuildSuits() throws Exception {
        compile("libjalsolve-openblas.so", "int unrelated;");
        Path wide = compile("wide", OPENBLAS.formatted("USE64BITINT", 1));
        StringBuilder expected = new StringBuilder("no OpenBLAS (the bundled copy lacks a function that is needed");
        for (String file : OPENBLAS_FILES) {
            Files.copy(wide, folder.resolve(file));
            expected.append("; ").append(file).append(" has 64-bit integers");
        }
        assertEquals(List.of(expected + ")"), probe("product", Map.of()));
    }

    @Test
    void condasMetisIsFoundAndASolveThatWaitsForItCanBeCancelled() throws Exception {
        Path wide = compile("libmetis.so.5", METIS.formatted(8));
        Files.copy(wide, folder.resolve("libmetis.so.0"));
        Files.copy(wide, folder.resolve("libmetis.so"));
        Files.createDirectories(folder.resolve("conda/lib"));
        Path narrow = compile("conda/lib/libmetis.so", METIS.formatted(4));
        assertEquals(
                List.of("METIS 5 (" + narrow + ")", "cancelled", "cancelled"),
                probe("order", Map.of("CONDA_PREFIX", folder + "/conda")));
    }

    @Test
    void theRealOpenBlasStartsNoThreadAndTheEnvironmentIsPutBack() throws Exception {
        assumeTrue(OpenBlas.isLoaded(), "needs OpenBLAS");
        assertEquals(List.of("0", "4", "null"), probe("pool", Map.of("OPENBLAS_NUM_THREADS", "4")));
    }

    private Path compile(String file, String source) throws IOException, InterruptedException {
        assumeTrue(new File("/usr/bin/gcc").exists(), "needs gcc");
        String text = Files.writeString(folder.resolve("source.c"), source).toString();
        Path library = folder.resolve(file);
        run(new ProcessBuilder("gcc", "-shared", "-fPIC", text, "-o", library.toString()));
        return library;
    }

    private List<String> probe(String task, Map<String, String> variables) throws IOException, InterruptedException {
        ProcessBuilder java = new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-Djalsolve.native=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName(),
                task);
        java.environment().keySet().removeAll(List.of("CONDA_PREFIX", "OMP_NUM_THREADS"));
        java.environment().merge("LD_LIBRARY_PATH", folder.toString(), (others, first) -> first + ":" + others);
        java.environment().putAll(variables);
        return run(java);
    }

    private static List<String> run(ProcessBuilder command) throws IOException, InterruptedException {
        Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), said);
        return said.lines().toList();
    }

    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) throws IOException {
            switch (arguments[0]) {
                case "product" -> multiplyOnANewThread();
                case "order" -> orderTwice();
                default -> countPool();
            }
        }

        private static void multiplyOnANewThread() {
            System.out.println(OpenBlas.description());
            if (OpenBlas.isLoaded()) {
                DoubleBuffer entry = DoubleBuffer.allocate(1);
                Runnable work = () -> {
                    OpenBlas.multiply(1, 1, 1, DoubleBuffer.allocate(1), DoubleBuffer.allocate(1), 1, entry);
                    System.out.println(entry.get(0));
                };
                new Thread(work).start();
            }
        }

        private static void orderTwice() {
            System.out.println(Metis.description());
            for (int call = 0; call < 2; call++) {
                AtomicInteger checks = new AtomicInteger();
                try {
                    System.out.println(
                            Metis.order(Adjacency.of(Matrix.grid(3, 2).pattern()), () -> checks.incrementAndGet() > 3));
                } catch (CancellationException expected) {
                    System.out.println("cancelled");
                }
            }
        }

        /** A native thread inherits the name of the one that starts it, which here is the program's. */
        private static void countPool() throws IOException {
            int before = threadsNamedJava();
            System.out.println(OpenBlas.isLoaded() ? threadsNamedJava() - before : -1);
            for (String name : List.of("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")) {
                System.out.println(
                        NativeLibrary.getProcess().getFunction("getenv").invokeString(new Object[] {name}, false));
            }
        }

        private static int threadsNamedJava() throws IOException {
            int count = 0;
            for (File thread : Objects.requireNonNull(new File("/proc/self/task").listFiles())) {
                count += Files.readString(thread.toPath().resolve("comm")).equals("java\n") ? 1 : 0;
            }
            return count;
        }
    }
}
