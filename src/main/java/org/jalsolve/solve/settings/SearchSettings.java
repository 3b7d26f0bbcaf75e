package org.jalsolve.solve.settings;

/**
 * Which searches run, and how.
 *
 * @param starts how many starts a multistart search takes; 0 if there is none
 * @param globalGap the relative gap that a global search is to certify
 * @param incumbentIterations the most Newton steps of one of its local solves
 */
public record SearchSettings(
        int starts,
        int firstStart,
        int seed,
        boolean global,
        double globalGap,
        int incumbentIterations,
        boolean findsConflict,
        boolean findsLeastChange,
        IntegerSettings integers) {}
