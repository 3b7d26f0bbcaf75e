package org.jalsolve.engine;

import java.util.Optional;
import org.jalsolve.result.Result;

/**
 * What one attempt gave.
 *
 * @param metNonconvexity whether another barrier weight might lead to another minimum
 * @param kkt the last factors, if the attempt made any; they serve until the engine's next attempt
 */
public record Attempt(Result result, boolean metNonconvexity, Optional<KktFactors> kkt) {}
