/**
 * Searches, which ask for many local solves with other bounds or starts. Each is in a package of its own and knows
 * nothing of the others, though two share the tree. What they work with is a {@link org.jalsolve.search.Search},
 * and a {@link org.jalsolve.search.Submodel} is one on some of its rows.
 */
package org.jalsolve.search;
