/**
 * Joins the parts: {@link org.jalsolve.run.Loader} turns an .nl file into a {@link
 * org.jalsolve.run.Task} and chooses its evaluator, and {@link org.jalsolve.run.Runner} chooses the
 * method and solves it. It may use every package but the public API and the command line.
 */
package org.jalsolve.run;
