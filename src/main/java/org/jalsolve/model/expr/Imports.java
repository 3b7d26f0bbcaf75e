package org.jalsolve.model.expr;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the calls in a graph refer to by number.
 *
 * @param strings the model's strings, with one character for each byte
 * @param library what computes the functions, once that is loaded
 */
public record Imports(
        List<Signature> signatures,
        List<String> strings,
        @Nullable Library library) {
    public static final Imports NONE = new Imports(List.of(), List.of(), null);

    /** A function, and for each argument that it is called with, whether that is a string. */
    public record Signature(String name, List<Boolean> isString) {
        /** How many of the arguments are numbers. */
        public int numbers() {
            return Collections.frequency(isString, false);
        }
    }

    /** Computes imported functions, for any number of threads at once. */
    public interface Library {
        /**
         * Makes one call, and returns the function's complaint if it fails.
         *
         * @param arguments the numbers, and then the number of each string; any further entries are ignored
         * @param constant for each number, 1 if no derivative in it is needed, and otherwise 0
         * @param order of the highest derivatives that are wanted
         * @param results the value, then the first derivatives in the numbers, then the rows of the second
         *     derivatives' lower triangle
         */
        Optional<String> call(int signature, double[] arguments, byte[] constant, int order, double[] results);

        /** Releases native memory, if the library holds any. */
        default void close() {}
    }

    /** Whether the model calls no imported function. */
    public boolean isEmpty() {
        return signatures.isEmpty();
    }

    public List<String> names() {
        return signatures.stream().map(Signature::name).distinct().toList();
    }

    public void close() {
        if (library != null) {
            library.close();
        }
    }
}
