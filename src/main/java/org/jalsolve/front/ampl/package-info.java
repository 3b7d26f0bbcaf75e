/**
 * AMPL's side of a solve: option phrases in, a .sol file out, with the result codes and the signs that
 * AMPL, Pyomo and JuMP expect. See D. M. Gay, "Hooking Your Solver to AMPL" (1997).
 */
package org.jalsolve.front.ampl;
