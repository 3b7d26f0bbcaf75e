package org.jalsolve.solve.result;

import java.util.List;
import java.util.Optional;

/**
 * What is wrong with the count of a model's equalities.
 *
 * @param overdetermined the equalities that outnumber their variables
 * @param underdetermined the variables that outnumber their equalities, if the model is meant to determine them
 * @param redundant groups of equalities that hold at the solution, and of which one can go. The likeliest is first in each
 */
public record Structure(Optional<Part> overdetermined, Optional<Part> underdetermined, List<int[]> redundant) {
    /** A solve seeks redundant equations only in a Jacobian of up to so many entries. A larger one is left to the reports. */
    public static final int MOST_ENTRIES = 50_000;

    public static final Structure SOUND = new Structure(Optional.empty(), Optional.empty(), List.of());

    /** Equalities, and variables that are not fixed, each in the model's order. */
    public record Part(int[] rows, int[] variables) {
        /** By how many the one kind outnumbers the other. */
        public int excess() {
            return Math.abs(rows.length - variables.length);
        }
    }

    boolean isSound() {
        return overdetermined.isEmpty() && underdetermined.isEmpty() && redundant.isEmpty();
    }

    public Structure withRedundant(List<int[]> groups) {
        return new Structure(overdetermined, underdetermined, groups);
    }
}
