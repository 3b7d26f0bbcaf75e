/**
 * What a solve gives and what it spends. A {@link org.jalsolve.solve.result.Result} says apart why the solve ended and what
 * its point is, {@link org.jalsolve.solve.result.Ranking} compares two, and an {@link org.jalsolve.solve.result.Account} holds the
 * limits, the work done and the observer.
 */
package org.jalsolve.solve.result;
