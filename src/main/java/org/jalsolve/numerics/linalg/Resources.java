package org.jalsolve.numerics.linalg;

import java.util.function.BooleanSupplier;

/**
 * What a solver may use.
 *
 * @param threads the most threads; no result depends on it
 * @param nativeLibraries whether OpenBLAS and METIS may be loaded
 * @param cancelled asked often, from any of the threads; once it holds, the work under way throws
 *     {@link java.util.concurrent.CancellationException}
 */
public record Resources(int threads, boolean nativeLibraries, BooleanSupplier cancelled) {}
