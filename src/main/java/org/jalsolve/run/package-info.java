/**
 * Joins the parts: {@link org.jalsolve.run.Loader} turns an .nl file into a model and chooses its evaluator, {@link
 * org.jalsolve.run.Runner} chooses the search, and {@link org.jalsolve.run.PresolvedSolver} is the way of every local
 * solve, from presolve to the verdict on the user's model.
 */
package org.jalsolve.run;
