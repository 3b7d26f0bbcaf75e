/**
 * Recognises convex models from their expressions. It may miss one, but accepts no other. Start with {@link
 * org.jalsolve.model.convexity.Convexity}. An {@link org.jalsolve.model.convexity.Epigraph} takes a model apart into its
 * convex terms.
 */
package org.jalsolve.model.convexity;
