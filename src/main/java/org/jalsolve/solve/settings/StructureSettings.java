package org.jalsolve.solve.settings;

/**
 * What a model is prepared and its engine compiled with.
 *
 * @param approximatesHessian whether to use limited-memory BFGS although the model may have second derivatives
 * @param history the pairs that those updates keep
 */
public record StructureSettings(
        boolean presolves, boolean approximatesHessian, int history, int threads, boolean nativeLibraries) {}
