package org.jalsolve.model.asl;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The optional native library that holds the ASL, in the folder named by the property {@code jalsolve.native}. */
public final class Bridge {
    /** What to tell a user who needs the bridge and lacks it. */
    public static final String HOW_TO_GET = File.separatorChar == '\\'
            ? "To get the ASL bridge, install the wheel that `release.sh any-wheel` makes on Linux:"
                    + " see docs/install.md."
            : "To get the ASL bridge, install gcc and the AMPL Solver Library (on Debian: apt-get install gcc"
                    + " libamplsolver-dev; elsewhere see docs/install.md) and build jalsolve in a clone: ./jalsolve does so by"
                    + " itself, and `pip install .` with --force-reinstall --no-cache-dir.";

    private Bridge() {}

    /** Whether the library exists. This loads neither it nor JNA. */
    public static boolean isBuilt() {
        return library() != null;
    }

    /**
     * One line for each function that a model could import, such as {@code cube(1 argument)}. A library
     * that cannot be loaded, the bridge included, gives a line that says so.
     *
     * @param functionLibraries the value of the {@code -i} flag, or null to follow the environment
     */
    public static List<String> importedFunctions(@Nullable String functionLibraries) {
        synchronized (Shim.LOCK) {
            try {
                Shim.load();
            } catch (AslException e) {
                return List.of(String.valueOf(e.getMessage()));
            }
            Shim.jalsolve_list_functions(functionLibraries == null ? null : Shim.fileName(functionLibraries));
            return Shim.messageLines();
        }
    }

    static @Nullable File library() {
        String folder = System.getProperty("jalsolve.native");
        if (folder == null) {
            return null;
        }
        File library = new File(folder, System.mapLibraryName("jalsolve-asl"));
        return library.isFile() ? library.getAbsoluteFile() : null;
    }
}
