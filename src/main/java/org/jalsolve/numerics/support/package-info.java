/** Small tools that every package may use: vectors, lists, sparsity patterns, number formats and input errors. */
package org.jalsolve.numerics.support;
