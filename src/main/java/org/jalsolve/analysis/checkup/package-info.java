/**
 * Looks for faults of the user's own model in its Jacobian at one point: bad scaling, and dependent equalities. No
 * solve depends on it.
 *
 * <p>Read {@link org.jalsolve.analysis.checkup.Checkup} first.
 */
package org.jalsolve.analysis.checkup;
