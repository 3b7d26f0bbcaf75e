/**
 * Which attempts the engine makes, in what order, and when to stop. Every retry is a line of a table in {@link
 * org.jalsolve.solve.plan.Policy}.
 */
package org.jalsolve.solve.plan;
