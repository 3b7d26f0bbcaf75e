/**
 * Joins the parts: {@link org.jalsolve.front.run.Loader} turns an .nl file into a model and chooses its evaluator, {@link
 * org.jalsolve.front.run.Runner} chooses the search, and {@link org.jalsolve.front.run.Job} adds the logs and the reports.
 */
package org.jalsolve.front.run;
