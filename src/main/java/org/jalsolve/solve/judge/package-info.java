/**
 * The only maker of verdicts. {@link org.jalsolve.solve.judge.Judge} checks evidence on the user's own model, and knows
 * nothing of how it was found. {@link org.jalsolve.solve.judge.Diagnosis} says in the model's names what went wrong.
 * {@link org.jalsolve.solve.judge.SearchJudge} does for a tree what the judge does for a solve.
 */
package org.jalsolve.solve.judge;
