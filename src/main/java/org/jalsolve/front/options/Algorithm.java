package org.jalsolve.front.options;

import org.jalsolve.solve.lagrangian.LagrangianType;

/**
 * A method with a Lagrangian, by the names that the options give them.
 *
 * @param lagrangian a value of the option lagrangian, or "penalty" for the user's own
 */
public record Algorithm(Option.Method method, String lagrangian) {
    public static final Algorithm DEFAULT =
            new Algorithm(Option.Method.PRIMAL_DUAL, LagrangianType.PHR.choice().name());

    /** What these options choose, if they do not contradict each other. */
    public static Algorithm of(Options options) {
        return new Algorithm(
                Resolver.choosesNested(options) ? Option.Method.NESTED : Option.Method.PRIMAL_DUAL,
                Resolver.lagrangian(options).name());
    }

    public String methodName() {
        return Option.METHOD.domain().write(method);
    }

    /** Such as primal-dual/cosh. */
    public String name() {
        return methodName() + "/" + lagrangian;
    }

    /** The name that the first release of {@code compare} had for it, or else the full one. */
    public String shortName() {
        return method == Option.Method.NESTED ? lagrangian : name().equals(DEFAULT.name()) ? methodName() : name();
    }
}
