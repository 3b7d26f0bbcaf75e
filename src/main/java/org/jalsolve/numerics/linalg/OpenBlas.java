package org.jalsolve.numerics.linalg;

import static org.jalsolve.numerics.linalg.MemoryLimits.MEGABYTE;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one OpenBLAS of the process, loaded when this class is first used. It works only on the thread that calls it:
 * the factorisation has its own threads, and a fixed split of the work keeps results repeatable.
 *
 * <p>Each call in progress needs a buffer, which OpenBLAS maps when it has no free one, and it retries for ever if
 * that fails. So under a memory limit the buffers are mapped at once, and callers take turns at them.
 */
final class OpenBlas {
    private static final List<String> FILES =
            List.of("libopenblas.so.0", "libopenblasp.so.0", "libopenblaso.so.0", "libopenblas.so");

    /** What OpenBLAS and OpenMP read, as they are loaded, to size their pools of threads. */
    private static final List<String> THREAD_VARIABLES = List.of("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS");

    private static final long BUFFER = 129 * MEGABYTE;

    /** For the library's code, the callers' buffer, and one that a build with OpenMP keeps for itself. */
    private static final long LEAST_ROOM = 64 * MEGABYTE + 2 * BUFFER;

    private static final int NO_THREADS = 0;
    private static final int OPEN_MP = 2;
    private static final int COLUMN_MAJOR = 102;
    private static final int NO_TRANSPOSE = 111;
    private static final int TRANSPOSE = 112;
    private static final Object[] NO_ARGUMENTS = {};

    private record State(
            boolean loaded,
            String description,
            boolean usesOpenMp,
            @Nullable Semaphore buffers) {}

    private static final State STATE = load();

    private OpenBlas() {}

    static boolean isLoaded() {
        return STATE.loaded;
    }

    /** Which OpenBLAS is used, or why none is. */
    static String description() {
        return STATE.description;
    }

    /** Sets c, of m rows and n columns, to a bᵀ. All are stored by columns, and those of b lie so far apart. */
    static void multiply(int m, int n, int depth, DoubleBuffer a, DoubleBuffer b, int strideB, DoubleBuffer c) {
        if (STATE.usesOpenMp) {
            // OpenMP keeps this number for each thread.
            OpenMp.omp_set_num_threads(1);
        }
        Semaphore buffers = STATE.buffers;
        if (buffers != null) {
            buffers.acquireUninterruptibly();
        }
        try {
            Blas.cblas_dgemm(COLUMN_MAJOR, NO_TRANSPOSE, TRANSPOSE, m, n, depth, 1, a, m, b, strideB, 0, c, m);
        } finally {
            if (buffers != null) {
                buffers.release();
            }
        }
    }

    private static State load() {
        long room = MemoryLimits.room();
        if (room < LEAST_ROOM) {
            return absent("the memory limit leaves no room for it");
        }
        boolean limited = room != MemoryLimits.NONE;
        try {
            LibrarySearch.Outcome found =
                    withoutPools(() -> LibrarySearch.find("openblas", FILES, library -> objection(library, limited)));
            NativeLibrary library = found.library();
            if (library == null) {
                return absent(found.note());
            }
            Native.register(Blas.class, library);
            Blas.openblas_set_num_threads(1);
            boolean usesOpenMp = threading(library) == OPEN_MP;
            if (usesOpenMp) {
                Native.register(OpenMp.class, library);
            }
            String[] words = configuration(library).split(" ", 3);
            String version = words.length > 1 && words[0].equals("OpenBLAS") ? words[1] + " " : "";
            String description = "OpenBLAS " + version + "(" + found.note() + ")";
            return new State(true, description, usesOpenMp, limited ? mapBuffers(library, room) : null);
        } catch (LinkageError failed) {
            return absent("it cannot be called through JNA");
        }
    }

    private static State absent(String reason) {
        return new State(false, "no OpenBLAS (" + reason + ")", false, null);
    }

    /** Asks for one thread through the environment, which is put back afterwards. */
    private static LibrarySearch.Outcome withoutPools(Supplier<LibrarySearch.Outcome> search) {
        if (Platform.isWindows()) {
            return search.get();
        }
        // Java copies the environment when it is first asked, which must not be while it is changed.
        List<Optional<String>> before = THREAD_VARIABLES.stream()
                .map(name -> Optional.ofNullable(System.getenv(name)))
                .toList();
        THREAD_VARIABLES.forEach(name -> setVariable(name, "1"));
        try {
            return search.get();
        } finally {
            for (int k = 0; k < before.size(); k++) {
                setVariable(THREAD_VARIABLES.get(k), before.get(k).orElse(null));
            }
        }
    }

    private static void setVariable(String name, @Nullable String value) {
        if (value == null) {
            NativeLibrary.getProcess().getFunction("unsetenv").invokeInt(new Object[] {name});
        } else {
            NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {name, value, 1});
        }
    }

    private static Optional<String> objection(NativeLibrary library, boolean limited) {
        String configuration = configuration(library);
        if (configuration.contains("USE64BITINT")) {
            return Optional.of("has 64-bit integers");
        }
        int threading = threading(library);
        if (threading == NO_THREADS) {
            return Optional.of("is not safe to call from several threads");
        }
        if (limited && configuration.contains("USE_TLS")) {
            return Optional.of("maps memory for every thread, which a memory limit does not allow");
        }
        // Each of these throws if the function is missing.
        library.getFunction("cblas_dgemm");
        library.getFunction("openblas_set_num_threads");
        if (threading == OPEN_MP) {
            library.getFunction("omp_set_num_threads");
        }
        if (limited) {
            library.getFunction("blas_memory_alloc");
            library.getFunction("blas_memory_free");
        }
        return Optional.empty();
    }

    private static String configuration(NativeLibrary library) {
        return library.getFunction("openblas_get_config").invokeString(NO_ARGUMENTS, false);
    }

    private static int threading(NativeLibrary library) {
        return library.getFunction("openblas_get_parallel").invokeInt(NO_ARGUMENTS);
    }

    /** More buffers than the first take at most half of the room to spare. A freed buffer stays mapped. */
    private static Semaphore mapBuffers(NativeLibrary library, long room) {
        // Every build has places for 50 buffers.
        int most = Math.min(32, Runtime.getRuntime().availableProcessors());
        Pointer[] buffers = new Pointer[(int) Math.min(most, 1 + (room - LEAST_ROOM) / 2 / BUFFER)];
        for (int k = 0; k < buffers.length; k++) {
            buffers[k] = library.getFunction("blas_memory_alloc").invokePointer(new Object[] {0});
        }
        for (Pointer buffer : buffers) {
            library.getFunction("blas_memory_free").invokeVoid(new Object[] {buffer});
        }
        return new Semaphore(buffers.length);
    }

    private static final class OpenMp {
        static native void omp_set_num_threads(int threads);
    }

    private static final class Blas {
        static native void openblas_set_num_threads(int threads);

        static native void cblas_dgemm(
                int layout,
                int transposeA,
                int transposeB,
                int m,
                int n,
                int k,
                double alpha,
                DoubleBuffer a,
                int strideA,
                DoubleBuffer b,
                int strideB,
                double beta,
                DoubleBuffer c,
                int strideC);
    }
}
