package org.jalsolve.solve.lagrangian;

/** One type of Lagrangian, in the form that each method needs. It has no state. */
public interface Family {
    /** Throws an {@link org.jalsolve.numerics.support.InputException} for settings that mean nothing for the type of this name. */
    void check(LagrangianSettings settings, String name);

    /** For the nested method. */
    Lagrangian create(Origin origin, LagrangianSettings settings);

    /** For the primal-dual method. */
    RowTerms rowTerms();
}
