/**
 * Local solutions of problems with complementarity conditions. {@link
 * org.jalsolve.search.complementarity.ComplementaritySearch} follows relaxations until they show which side of
 * each pair is zero, and then solves that branch as a plain problem, so that the conditions hold exactly
 * and the multipliers are those of the user's own rows.
 *
 * <p>A pair is <i>biactive</i> if both of its sides are zero. Only there can another branch lead further
 * down, and the multipliers say where (Scheel and Scholtes, Math. Oper. Res. 25, 2000).
 */
package org.jalsolve.search.complementarity;
