/**
 * Spatial {@link org.jalsolve.search.spatial.BranchAndBound}, which proves an optimum or infeasibility. A proof rests on
 * interval arithmetic over the user's own model: the local solver and the linear program only suggest points and
 * multipliers.
 */
package org.jalsolve.search.spatial;
