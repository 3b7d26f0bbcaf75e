/**
 * Joins the parts: {@link org.jalsolve.front.run.Loader} turns an .nl file into a model and chooses its evaluator, {@link
 * org.jalsolve.front.run.Runner} chooses the search, and {@link org.jalsolve.front.run.PresolvedSolver} is the way of every local
 * solve, from presolve to the verdict on the user's model.
 */
package org.jalsolve.front.run;
