package org.jalsolve.solve.settings;

import org.jalsolve.solve.lagrangian.LagrangianSettings;

/**
 * The choices of the nested method.
 *
 * @param firstTolerance that of the first subproblem
 * @param starts each subproblem is minimised from so many starts, drawn with the seed
 */
public record NestedSettings(
        LagrangianSettings lagrangian,
        boolean accelerates,
        int maxSubproblems,
        double firstTolerance,
        int starts,
        int seed) {}
