package org.jalsolve.numerics.linalg;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the first suitable copy of a native library: the bundled one, the system's, conda's or Homebrew's. */
final class LibrarySearch {
    /** RTLD_LAZY without RTLD_GLOBAL, so that one copy never lends its functions to another. */
    private static final Map<String, Integer> PRIVATE = Map.of(Library.OPTION_OPEN_FLAGS, 1);

    /** A library and where it came from, or none and why. */
    record Outcome(@Nullable NativeLibrary library, String note) {}

    private LibrarySearch() {}

    /**
     * Loads the copies in turn, and unloads those that do not suit.
     *
     * @param name the library's name without prefix or suffix
     * @param linuxFiles the names that distributions give its file
     * @param objection says what is wrong with a copy, as in "has no threads"
     */
    static Outcome find(String name, List<String> linuxFiles, Function<NativeLibrary, Optional<String>> objection) {
        List<String> candidates = new ArrayList<>();
        String bundled = bundled(name);
        if (bundled != null) {
            candidates.add(bundled);
        }
        try {
            candidates.addAll(installed(name, linuxFiles));
            Set<String> declined = new LinkedHashSet<>();
            for (String candidate : candidates) {
                boolean isBundled = candidate.equals(bundled);
                String label = isBundled ? "the bundled copy" : candidate;
                NativeLibrary library = open(candidate);
                if (library != null) {
                    Optional<String> fault = examine(library, objection);
                    if (fault.isEmpty()) {
                        return new Outcome(library, isBundled ? "bundled" : candidate);
                    }
                    library.close();
                    declined.add(label + " " + fault.get());
                } else if (new File(candidate).isAbsolute()) {
                    declined.add(label + " cannot be loaded");
                }
            }
            return new Outcome(null, declined.isEmpty() ? "not found" : String.join("; ", declined));
        } catch (LinkageError noJna) {
            return new Outcome(null, "JNA cannot be loaded");
        }
    }

    /** The names that the system's loader looks for, and then the files that it would miss. */
    private static List<String> installed(String name, List<String> linuxFiles) {
        List<String> candidates = new ArrayList<>(Platform.isLinux() ? linuxFiles : List.of(name));
        for (File file : places(Platform.getOSType(), name, linuxFiles, System.getenv("CONDA_PREFIX"))) {
            if (file.isFile()) {
                candidates.add(file.getAbsolutePath());
            }
        }
        return candidates;
    }

    /**
     * Where package managers put a library.
     *
     * @param system one of the constants of {@link Platform}
     */
    static List<File> places(int system, String name, List<String> linuxFiles, @Nullable String conda) {
        String dylib = "lib" + name + ".dylib";
        List<String> files =
                switch (system) {
                    case Platform.WINDOWS -> List.of(name + ".dll");
                    case Platform.MAC -> List.of(dylib, "lib" + name + ".0.dylib");
                    default -> linuxFiles;
                };
        List<File> places = new ArrayList<>();
        if (conda != null && !conda.isEmpty()) {
            for (String file : files) {
                places.add(new File(conda, (system == Platform.WINDOWS ? "Library/bin/" : "lib/") + file));
            }
        }
        if (system == Platform.MAC) {
            for (String homebrew : List.of("/opt/homebrew", "/usr/local")) {
                places.add(new File(homebrew, "opt/" + name + "/lib/" + dylib));
            }
        }
        return places;
    }

    private static @Nullable String bundled(String name) {
        String folder = System.getProperty("jalsolve.native", "");
        File file = new File(folder, System.mapLibraryName("jalsolve-" + name));
        return !folder.isEmpty() && file.isFile() ? file.getAbsolutePath() : null;
    }

    private static @Nullable NativeLibrary open(String candidate) {
        try {
            return NativeLibrary.getInstance(candidate, Platform.isLinux() ? PRIVATE : Map.of());
        } catch (UnsatisfiedLinkError missing) {
            return null;
        }
    }

    private static Optional<String> examine(
            NativeLibrary library, Function<NativeLibrary, Optional<String>> objection) {
        try {
            return objection.apply(library);
        } catch (UnsatisfiedLinkError missing) {
            return Optional.of("lacks a function that is needed");
        }
    }
}
