/**
 * AMPL's side of a solve: option phrases in, a .sol file out, with the result codes and the signs that
 * AMPL, Pyomo and JuMP expect. See D. M. Gay, "Hooking Your Solver to AMPL" (1997).
 *
 * <p>{@link org.jalsolve.front.ampl.OptionReader} reads the phrases, {@link org.jalsolve.front.ampl.SolFile} writes a
 * solution, and {@link org.jalsolve.front.ampl.Claim} reads that of any solver.
 */
package org.jalsolve.front.ampl;
