/**
 * The chain of changes that lead from the user's model to a smooth one for the engine: kinks are replaced, complementarity
 * is relaxed, and presolve reduces what is left. A {@link org.jalsolve.solve.reformulation.Form} is a model on that chain,
 * with the way back. No reformulation knows of verdicts.
 */
package org.jalsolve.solve.reformulation;
