/**
 * The one branch and bound. A {@link org.jalsolve.search.tree.Tree} orders the nodes, a {@code Visit} examines one, and a
 * {@link org.jalsolve.search.tree.Relaxation} is all in which the searches differ. A node is closed only by one of the
 * judge's {@link org.jalsolve.solve.judge.Bound}s.
 */
package org.jalsolve.search.tree;
