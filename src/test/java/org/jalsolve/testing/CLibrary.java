package org.jalsolve.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jalsolve.model.asl.Bridge;

/** The imported functions in src/test/c/functions.c. */
public final class CLibrary {
    private CLibrary() {}

    /** Compiles them into a folder, and returns the library's name. */
    public static String compile(Path folder) throws IOException, InterruptedException {
        assumeTrue(Bridge.isBuilt(), "needs the packages gcc and libamplsolver-dev, and a run of ./jalsolve");
        String library = folder.resolve("my functions.so").toString();
        String compiler = System.getenv().getOrDefault("CC", "gcc");
        String headers = System.getenv().getOrDefault("ASL_INCLUDE", "/usr/include/ampl-netlib-solvers");
        Process gcc = new ProcessBuilder(
                        compiler, "-shared", "-fPIC", "-I", headers, "src/test/c/functions.c", "-o", library)
                .redirectErrorStream(true)
                .start();
        String messages = new String(gcc.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, gcc.waitFor(), messages);
        return library;
    }
}
