/**
 * Expression graphs and the pure Java evaluator.
 *
 * <p>Read {@link org.jalsolve.expr.Operator}, the one table of what each operation means, then
 * {@link org.jalsolve.expr.Graph} and {@link org.jalsolve.expr.Tape}. The tape rests on one
 * observation: a large model repeats a few small formulas many times. Each function is split into a
 * linear part and small nonlinear <i>elements</i>; elements of one <i>shape</i> share a compiled
 * program, which runs on a whole batch of them at once. A subexpression that is shared, or too large
 * for an element, becomes a <i>link</i>: a function of its own that others read like a variable.
 *
 * <p>This package depends only on {@code problem}.
 */
package org.jalsolve.expr;
