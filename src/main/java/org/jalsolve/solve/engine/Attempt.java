package org.jalsolve.solve.engine;

import org.jalsolve.solve.evidence.Evidence;

/**
 * What one attempt gave.
 *
 * @param remark what the method has to add to the cause of its ending, or an empty string
 * @param metNonconvexity whether another barrier weight might lead to another minimum
 * @param operations a rough count of its work, which unlike a clock gives the same decisions in every run
 */
public record Attempt(Evidence evidence, String remark, boolean metNonconvexity, double operations) {}
