package org.jalsolve.solve.engine;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.settings.AttemptSettings;

/**
 * One attempt that is asked of an engine. No pair of bounds may be crossed.
 *
 * @param ignoresObjective whether any feasible point will do
 */
public record Request(
        Bounds variables, boolean ignoresObjective, Start start, Strategy strategy, AttemptSettings settings) {}
