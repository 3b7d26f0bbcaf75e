/**
 * The only maker of verdicts. {@link org.jalsolve.solve.judge.Judge} checks evidence on the user's own model, and knows
 * nothing of how it was found. {@link org.jalsolve.solve.judge.Diagnosis} says in the model's names what went wrong.
 */
package org.jalsolve.solve.judge;
