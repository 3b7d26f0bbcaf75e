package org.jalsolve.model.problem;

import org.jalsolve.numerics.support.Pattern;

/**
 * The layout of a Hessian in n variables, which stays sparse where the matrix itself is dense.
 *
 * <p>Without links, {@code lower} is the Hessian's lower triangle. A <i>link</i> is an intermediate
 * quantity t that depends on many variables, such as a long sum under a square. With k links,
 * {@code lower} is the lower triangle of a bordered matrix of order n + 2k:
 *
 * <ul>
 *   <li>its first n + k rows hold W, the second derivatives in x and t taken as independent;
 *   <li>row n + k + l holds the gradient of link l in x and the earlier links, and -1 in column
 *       n + l.
 * </ul>
 *
 * The Hessian is P'WP with P = d(x, t)/dx. It is also the Schur complement of the border, which has
 * k positive and k negative eigenvalues, so a Newton system can take the bordered matrix as it is.
 */
public record HessianPattern(Pattern lower, int links) {
    public int variables() {
        return lower.rows() - 2 * links;
    }
}
