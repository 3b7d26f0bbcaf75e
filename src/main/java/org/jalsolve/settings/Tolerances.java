package org.jalsolve.settings;

/**
 * When a point counts as a solution.
 *
 * @param acceptable the errors of a solution to reduced accuracy
 * @param acceptableRun an attempt stops after so many acceptable points without progress; 0 never
 */
public record Tolerances(double optimality, double violation, double acceptable, int acceptableRun) {
    /** For a solve that only prepares another. */
    public Tolerances withTarget(double error) {
        return new Tolerances(error, error, acceptable, acceptableRun);
    }
}
