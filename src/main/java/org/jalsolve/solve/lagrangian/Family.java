package org.jalsolve.solve.lagrangian;

/** Makes the Lagrangians of one type. */
interface Family {
    /** Throws an {@link org.jalsolve.numerics.support.InputException} for settings that mean nothing for the type of this name. */
    void check(LagrangianSettings settings, String name);

    Lagrangian create(Origin origin, LagrangianSettings settings);
}
