/**
 * What the two methods share: the {@link org.jalsolve.engine.core.NewtonSystem} with its {@link
 * org.jalsolve.engine.core.InertiaCorrection}, the {@link org.jalsolve.engine.core.Barrier} that keeps x inside its
 * bounds, the {@link org.jalsolve.engine.core.StartingPoint} and the {@link
 * org.jalsolve.engine.core.StoppingTest}. It depends on neither method.
 */
package org.jalsolve.engine.core;
