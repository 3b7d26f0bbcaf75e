/**
 * Newton's method on the rows alone, for square systems. Its step is that of the
 * augmented Lagrangian as ρ grows without limit, so it needs no barrier and no second derivatives.
 */
package org.jalsolve.solve.engine.newton;
