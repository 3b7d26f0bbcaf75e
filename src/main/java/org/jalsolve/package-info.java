/**
 * The Java API, and the only package whose names are kept from one release to the next. Start with {@link
 * org.jalsolve.Solver}: it solves an .nl file, or a {@link org.jalsolve.Model} of your own functions, and
 * returns a {@link org.jalsolve.Result}. A {@link org.jalsolve.Monitor} watches or cancels the solve.
 *
 * <p>No signature here names a type of another package of jalsolve, and no argument may be null. This package
 * depends on {@code run}, {@code report}, {@code options} and {@code problem}.
 */
package org.jalsolve;
