/**
 * The {@link org.jalsolve.search.spatial.GlobalSearch}, which proves an optimum or infeasibility by splitting continuous
 * variables too. A proof rests on interval arithmetic over the user's own model: the local solver and the linear program
 * only suggest points and multipliers.
 */
package org.jalsolve.search.spatial;
