package org.jalsolve.settings;

/**
 * What an engine is compiled with.
 *
 * @param approximatesHessian whether to use limited-memory BFGS although the model may have second derivatives
 * @param history the pairs that those updates keep
 */
public record StructureSettings(boolean approximatesHessian, int history, int threads, boolean nativeLibraries) {}
