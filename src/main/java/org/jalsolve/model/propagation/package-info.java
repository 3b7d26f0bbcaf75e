/**
 * What follows from a model's bounds, rows and discrete conditions without a solve. {@link
 * org.jalsolve.model.propagation.Propagation} narrows a box, and {@link org.jalsolve.model.propagation.Probing} tries
 * the values of each binary. All of it rounds outwards.
 */
package org.jalsolve.model.propagation;
