/** Recognises convex models from their expressions. It may miss one, but accepts no other. Start with {@link org.jalsolve.convexity.Convexity}. */
package org.jalsolve.convexity;
