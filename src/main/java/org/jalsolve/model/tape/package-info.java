/**
 * The Java evaluator; read {@link org.jalsolve.model.tape.Tape} first. It rests on one observation: a large model
 * repeats a few small formulas many times. Each function is split into a linear part and small nonlinear
 * <i>elements</i>; elements of one <i>shape</i> share a compiled program, which runs on a whole batch of them at once.
 * A subexpression that is shared, or too large for an element, becomes a <i>link</i>: a function of its own that others
 * read like a variable. So does each call of an imported function.
 */
package org.jalsolve.model.tape;
