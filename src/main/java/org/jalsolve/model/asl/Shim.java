package org.jalsolve.model.asl;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions of the C shim, mapped directly by JNA. Those that return a boolean tell whether they succeeded. */
final class Shim {
    /**
     * The ASL keeps global state, so every call, and the reading of its message, holds this lock. Copies of this
     * class in other class loaders share the library, and a literal is the same object in all of them.
     */
    static final Object LOCK = "org.jalsolve.model.asl.Shim.LOCK";

    private static boolean loaded;

    private Shim() {}

    /** Binds the native methods, unless that is done already. */
    static void load() throws AslException {
        if (loaded) {
            return;
        }
        File library = Bridge.library();
        if (library == null) {
            throw new AslException("the ASL bridge is not built. " + Bridge.HOW_TO_GET);
        }
        try {
            NativeLibrary opened = NativeLibrary.getInstance(library.getPath());
            Native.register(Shim.class, opened);
            if (Platform.isLinux()) {
                Native.register(Loan.class, opened);
            }
        } catch (LinkageError e) {
            String cause = String.valueOf(e.getMessage()).replace('\n', ' ');
            throw new AslException("the ASL bridge cannot be loaded: " + cause, e);
        }
        loaded = true;
    }

    /** A file name as a C string, in the encoding that Java itself uses for file names. */
    static byte[] fileName(String name) {
        return (name + '\0').getBytes(Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8")));
    }

    /** What the ASL wrote during the latest call, without blank lines. */
    static List<String> messageLines() {
        byte[] text = new byte[jalsolve_message(new byte[1], 0)];
        jalsolve_message(text, text.length);
        return new String(text, StandardCharsets.UTF_8)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** The same as one line. */
    static String message() {
        return String.join(" ", messageLines());
    }

    private static native int jalsolve_message(byte[] text, int capacity);

    static native void jalsolve_list_functions(byte @Nullable [] libraries);

    static native @Nullable Pointer jalsolve_create(int objective, int nesting);

    static native boolean jalsolve_read(Pointer model, byte[] stub, byte @Nullable [] libraries);

    static native boolean jalsolve_import(Pointer model, byte @Nullable [] libraries);

    static native @Nullable Pointer jalsolve_bind(Pointer model, byte[] name, int count, byte[] isString);

    static native void jalsolve_close(Pointer model);

    /** Writes the numbers of variables, rows, Jacobian entries and defined variables. */
    static native void jalsolve_sizes(Pointer model, int[] sizes);

    static native void jalsolve_jacobian_pattern(Pointer model, int[] start, int[] index);

    /** Returns the number of entries, or a negative number on failure. */
    static native int jalsolve_set_up_hessian(Pointer model);

    static native void jalsolve_hessian_pattern(Pointer model, int[] start, int[] index);

    static native boolean jalsolve_values(Pointer model, double[] x, double[] f, double[] c);

    static native boolean jalsolve_derivatives(Pointer model, double[] x, double[] gradient, double[] jacobian);

    static native boolean jalsolve_hessian(
            Pointer model, double[] x, double objectiveWeight, double[] y, double[] entries);

    /** The functions for the resident process, which only the bridge for Linux has. */
    static final class Loan {
        private Loan() {}

        static native boolean jalsolve_begin_loan(byte[] folder, byte[] environment, int size, boolean mergesStreams);

        /** Needs no lock. */
        static native int jalsolve_take_printed(boolean isError, byte[] bytes, int capacity);

        static native boolean jalsolve_end_loan();

        static native boolean jalsolve_is_outdated();
    }
}
