package org.jalsolve.model.problem;

import org.jalsolve.numerics.support.Pattern;

/**
 * Computes a model's objective f, in the user's own sign, its rows c, and their derivatives.
 *
 * <p>What is undefined at a point comes back as NaN or infinity; an evaluator that cannot tell which
 * entry failed makes them all NaN. The methods may be called in any order and at any x. An array may
 * be longer than needed, and its tail is then left alone. An evaluator serves one thread at a time.
 */
public interface Evaluator extends AutoCloseable {
    /** The entries of dc/dx: one row for each row of the model, one column for each variable. */
    Pattern jacobianPattern();

    /** Whether {@link #hessianPattern} and {@link #hessian} may be called. */
    default boolean hasHessian() {
        return true;
    }

    /** Whether {@link #hessian} gives the true second derivatives, and not an estimate from earlier points. */
    default boolean isHessianExact() {
        return true;
    }

    /** Makes an estimate of the Hessian forget the earlier points. */
    default void forgetHistory() {}

    /** The layout of {@link #hessian}. The first call may be costly. */
    HessianPattern hessianPattern();

    /** Writes the rows into c and returns the objective. */
    double values(double[] x, double[] c);

    /** Writes the dense gradient of f and the entries of the Jacobian. */
    void derivatives(double[] x, double[] gradient, double[] jacobian);

    /** Writes the entries of the Hessian of {@code objectiveWeight * f + y'c}. */
    void hessian(double[] x, double objectiveWeight, double[] y, double[] entries);

    /** Releases native memory, if the evaluator holds any. */
    @Override
    default void close() {}

    /** Lets large evaluations use so many threads. No result may depend on that. */
    default void useThreads(int threads) {}
}
