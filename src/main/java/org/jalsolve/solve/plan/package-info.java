/**
 * The one loop that solves again, in {@link org.jalsolve.solve.plan.LocalSolver}. A {@link org.jalsolve.solve.plan.Course}
 * says which attempt comes next: a stage follows a table of the {@link org.jalsolve.solve.plan.Policy}, and the courses
 * for kinks and complementarity are sequences of stages. The {@link org.jalsolve.solve.plan.Ledger} keeps the best verdict.
 */
package org.jalsolve.solve.plan;
