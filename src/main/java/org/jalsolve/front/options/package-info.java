/**
 * Every option, declared once in {@link org.jalsolve.front.options.Option}. The parser, the {@code -=}
 * listing and the manual's table all read that one list. {@link org.jalsolve.front.options.Options} is an
 * immutable set of values, from which {@link org.jalsolve.front.options.Resolver} makes the settings of a solve.
 */
package org.jalsolve.front.options;
