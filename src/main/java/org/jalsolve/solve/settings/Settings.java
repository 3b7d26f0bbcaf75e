package org.jalsolve.solve.settings;

import java.util.List;

/**
 * All that a solve is told.
 *
 * @param maxIterations the most Newton steps of one local solve, over all its attempts
 * @param notes the choice of method, and what the user should know about options that have no effect
 */
public record Settings(
        StructureSettings structure,
        AttemptSettings attempt,
        RetrySettings retries,
        SearchSettings search,
        int maxIterations,
        double wallSeconds,
        double cpuSeconds,
        List<String> notes) {
    /** For a search that gives each of its own threads an engine. */
    public Settings onOneThread() {
        StructureSettings serial = new StructureSettings(
                structure.presolves(),
                structure.approximatesHessian(),
                structure.history(),
                1,
                structure.nativeLibraries());
        return new Settings(serial, attempt, retries, search, maxIterations, wallSeconds, cpuSeconds, notes);
    }

    public Settings with(AttemptSettings other) {
        return new Settings(structure, other, retries, search, maxIterations, wallSeconds, cpuSeconds, notes);
    }

    /** For a solve that only prepares or polishes another. */
    public Settings aimingAt(double error) {
        return with(attempt.withTolerances(attempt.tolerances().withTarget(error)));
    }

    public Settings withWarmStart(boolean warm) {
        return new Settings(
                structure,
                attempt,
                new RetrySettings(warm, retries.attempts(), retries.secondOpinion(), retries.onlyPlainAttempt()),
                search,
                maxIterations,
                wallSeconds,
                cpuSeconds,
                notes);
    }
}
