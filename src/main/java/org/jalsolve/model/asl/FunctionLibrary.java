package org.jalsolve.model.asl;

import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.expr.Imports;
import org.jspecify.annotations.Nullable;

/**
 * A model's imported functions, from the user's C libraries. The ASL finds and loads those, and reads no model for
 * it. The functions need not be reentrant, so calls from different threads take turns.
 */
public final class FunctionLibrary implements Imports.Library {
    private final Instance instance;
    private final Pointer[] routines;
    /** A function may keep the address of a string, so each stays in one place. */
    private final Pointer strings;

    private final int[] argumentCounts;
    private final int[] numberCounts;
    private final Calls calls = new Calls();

    /**
     * Finds the functions among those that the instance has loaded, and closes it if one is missing.
     *
     * @param complaints what went wrong in the loading, which may be why
     */
    FunctionLibrary(Instance instance, Imports imports, String complaints) throws AslException {
        this.instance = instance;
        strings = new StringArray(imports.strings().toArray(new String[0]), StandardCharsets.ISO_8859_1.name());
        routines = new Pointer[imports.signatures().size()];
        argumentCounts = new int[routines.length];
        numberCounts = new int[routines.length];
        for (int k = 0; k < routines.length; k++) {
            Imports.Signature signature = imports.signatures().get(k);
            argumentCounts[k] = signature.isString().size();
            numberCounts[k] = signature.numbers();
            Pointer routine = bind(instance, signature);
            if (routine == null) {
                throw failure(instance, complaints);
            }
            routines[k] = routine;
        }
    }

    /** Loads the functions that a model calls; {@link AslEvaluator#open} explains the libraries. */
    public static FunctionLibrary open(Imports imports, @Nullable String functionLibraries) throws AslException {
        byte[] libraries = functionLibraries == null ? null : Shim.fileName(functionLibraries);
        synchronized (Shim.LOCK) {
            Instance instance = new Instance(-1, 0);
            if (!Shim.jalsolve_import(instance.pointer(), libraries)) {
                throw failure(instance, "");
            }
            return new FunctionLibrary(instance, imports, Shim.message());
        }
    }

    private static @Nullable Pointer bind(Instance instance, Imports.Signature signature) {
        List<Boolean> kinds = signature.isString();
        byte[] isString = new byte[kinds.size()];
        for (int k = 0; k < isString.length; k++) {
            isString[k] = (byte) (kinds.get(k) ? 1 : 0);
        }
        byte[] name = (signature.name() + '\0').getBytes(StandardCharsets.UTF_8);
        return Shim.jalsolve_bind(instance.pointer(), name, isString.length, isString);
    }

    private static AslException failure(Instance instance, String complaints) {
        String cause = (complaints + " " + Shim.message()).strip();
        instance.close();
        return new AslException("the ASL cannot load the imported functions: " + cause);
    }

    @Override
    public Optional<String> call(int signature, double[] arguments, byte[] constant, int order, double[] results) {
        synchronized (Shim.LOCK) {
            instance.requireOpen();
            calls.prepare(arguments, argumentCounts[signature], constant, numberCounts[signature], order);
            return calls.make(routines[signature], strings, results) ? Optional.empty() : Optional.of(Shim.message());
        }
    }

    @Override
    public void close() {
        instance.close();
    }
}
