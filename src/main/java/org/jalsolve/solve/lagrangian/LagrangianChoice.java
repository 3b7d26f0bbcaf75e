package org.jalsolve.solve.lagrangian;

/** The Lagrangian of a solve, with the name that the log and the reports give it. */
public record LagrangianChoice(String name, Family family) {
    /** Whether this is one of the five types of source 2, for which its test of infeasibility holds. */
    public boolean isKortBertsekas() {
        return family instanceof KortBertsekas;
    }
}
