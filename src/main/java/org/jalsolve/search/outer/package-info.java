/**
 * The {@link org.jalsolve.search.outer.OuterApproximation} of a convex model: a linear program that tangents and cuts
 * tighten while the tree is searched.
 */
package org.jalsolve.search.outer;
