/** Recognises convex models from their expressions. It may miss one, but accepts no other. Start with {@link org.jalsolve.model.convexity.Convexity}. */
package org.jalsolve.model.convexity;
