/**
 * Finds the least change of bounds that makes a model feasible, for the option {@code feasrelax}.
 *
 * <p>Read {@link org.jalsolve.search.elastic.LeastChange} first.
 */
package org.jalsolve.search.elastic;
