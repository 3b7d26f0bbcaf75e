package org.jalsolve.numerics.linalg;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * What a solver may use.
 *
 * @param threads the most threads; no result depends on it
 * @param nativeLibraries whether OpenBLAS and METIS may be loaded
 * @param cancelled asked often, from any of the threads; once it holds, the work under way throws
 *     {@link CancellationException}
 */
public record Resources(int threads, boolean nativeLibraries, BooleanSupplier cancelled) {
    static void throwIf(BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
