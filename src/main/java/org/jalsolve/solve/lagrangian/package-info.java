/**
 * The Lagrangians: for each, its formula and its update rules. Each {@link org.jalsolve.solve.lagrangian.Family} gives the
 * primal-dual method its {@link org.jalsolve.solve.lagrangian.RowTerms}, and the nested method a Lagrangian.
 *
 * <p>A {@link org.jalsolve.solve.lagrangian.Lagrangian} is the part that is added to f, as a function of the
 * row values c. Each finite bound of a row is a <i>term</i> g ≤ 0, and an equality a term h = 0 or a
 * pair of inequalities. μ is a term's multiplier, ρ the penalty parameter, and s = ρ g. Eight of the
 * ten are a {@link org.jalsolve.solve.lagrangian.Penalty} summed over the terms; {@link
 * org.jalsolve.solve.lagrangian.LagrangianType} lists them all. {@link
 * org.jalsolve.solve.lagrangian.OwnPenalty} makes one more from what the user gives. The sources:
 *
 * <ol>
 *   <li>Birgin, Haeser, Maculan and Mallma Ramirez, "On the global convergence of a general class of
 *       augmented Lagrangian methods" (2024).
 *   <li>Gonçalves, Melo and Prudente, J. Global Optimization 63 (2015), 297-318.
 *   <li>Mallma Ramirez, "The Hyperbolic Augmented Lagrangian Algorithm", thesis, COPPE/UFRJ (2022).
 *   <li>Romero, Fernández and Torres, "Enhancing sharp augmented Lagrangian methods with smoothing
 *       techniques for nonlinear programming".
 *   <li>Burachik, Kaya and Price, "A primal-dual penalty method via rounded weighted-ℓ1 Lagrangian
 *       duality" (2020).
 * </ol>
 */
package org.jalsolve.solve.lagrangian;
