/**
 * Evaluates a model with the AMPL Solver Library (ASL), through the C shim in {@code native/}. Read
 * {@link org.jalsolve.model.asl.AslEvaluator} first; {@link org.jalsolve.model.asl.Bridge} says whether the shim
 * is there, and {@link org.jalsolve.model.asl.FunctionLibrary} calls imported functions for the Java evaluator.
 *
 * <p>The shim turns the ASL's exits into failed calls, collects what it would print, and gives its
 * recursion a stack of the right size. It cannot survive a segmentation fault, so a file must be
 * validated before it comes here, and must not use the operators div, precision, round and trunc.
 * With defined variables the ASL's derivatives are sometimes wrong without any sign of it. What a
 * function library prints goes straight to the process's standard output and error.
 *
 * <p>This package may use {@code problem}, {@code expr} and JNA.
 */
package org.jalsolve.model.asl;
