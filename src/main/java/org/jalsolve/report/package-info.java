/**
 * Observers that turn a solve into something to read. None can change its course, so a quiet run and a
 * verbose one take the same path.
 *
 * <p>This package depends on {@code options} and {@code problem}.
 */
package org.jalsolve.report;
