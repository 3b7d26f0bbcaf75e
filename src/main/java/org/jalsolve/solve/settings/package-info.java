/**
 * What the options come to for one solve, as plain records. {@code org.jalsolve.front.options.Resolver} makes them once; the
 * solver reads nothing else.
 */
package org.jalsolve.solve.settings;
