package org.jalsolve.model.propagation;

/** A variable's bounds for each value of a binary. */
public record Implication(
        int binary, int variable, double lowerAt0, double upperAt0, double lowerAt1, double upperAt1) {
    public double lower(int value) {
        return value == 0 ? lowerAt0 : lowerAt1;
    }

    public double upper(int value) {
        return value == 0 ? upperAt0 : upperAt1;
    }
}
