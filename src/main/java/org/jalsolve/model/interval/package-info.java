/**
 * Interval arithmetic with outward rounding, on which every proof rests. A {@link org.jalsolve.model.interval.Circuit}
 * encloses a model's functions over a box, and a {@link org.jalsolve.model.interval.Propagator} narrows the box.
 */
package org.jalsolve.model.interval;
