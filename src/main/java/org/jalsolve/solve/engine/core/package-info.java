/**
 * What the methods share: the {@link org.jalsolve.solve.engine.core.NewtonSystem} with its {@link
 * org.jalsolve.solve.engine.core.InertiaCorrection}, the {@link org.jalsolve.solve.engine.core.Barrier} that keeps x inside its
 * bounds, the {@link org.jalsolve.solve.engine.core.StartingPoint} and the {@link
 * org.jalsolve.solve.engine.core.StoppingTest}. It depends on none of them.
 */
package org.jalsolve.solve.engine.core;
