package org.jalsolve.solve.engine;

import org.jalsolve.solve.engine.core.OtherMinima;
import org.jalsolve.solve.evidence.Evidence;

/**
 * What one attempt gave.
 *
 * @param remark what the method has to add to the cause of its ending, or an empty string
 * @param operations a rough count of its work, which unlike a clock gives the same decisions in every run
 * @param isRegularRoot whether it has solved a square system, and seen that no equation follows from the others
 */
public record Attempt(
        Evidence evidence, String remark, OtherMinima otherMinima, double operations, boolean isRegularRoot) {}
