/**
 * Observers that turn a solve into something to read. None can change its course, so a quiet run and a
 * verbose one take the same path.
 *
 * <p>{@link org.jalsolve.front.report.Log} prints the log, and {@link org.jalsolve.front.report.IpoptLog} the one in
 * Ipopt's layout. {@link org.jalsolve.front.report.Reports} writes the JSON and HTML reports of one solve, and {@link
 * org.jalsolve.front.report.Comparison} the tables, CSV and performance profile of many.
 */
package org.jalsolve.front.report;
