package org.jalsolve.solve.engine;

import org.jalsolve.solve.engine.core.OtherMinima;
import org.jalsolve.solve.evidence.Evidence;

/**
 * What one attempt gave.
 *
 * @param remark what the method has to add to the cause of its ending, or an empty string
 * @param operations a rough count of its work, which unlike a clock gives the same decisions in every run
 */
public record Attempt(Evidence evidence, String remark, OtherMinima otherMinima, double operations) {}
