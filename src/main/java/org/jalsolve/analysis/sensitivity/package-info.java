/**
 * How a solution responds to its model's parameters, and its reduced Hessian. Both come from the KKT matrix of the
 * active set, factorised afresh on the user's own model. Read {@link org.jalsolve.analysis.sensitivity.Analysis} first.
 */
package org.jalsolve.analysis.sensitivity;
