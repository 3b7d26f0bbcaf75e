package org.jalsolve.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jalsolve.result.Budget;
import org.jspecify.annotations.Nullable;

/**
 * What a command knows of the world outside.
 *
 * @param environment gives a variable's value, or null
 * @param budget started with the process, and cancelled by a signal
 */
record Console(PrintWriter out, PrintWriter err, UnaryOperator<@Nullable String> environment, Budget budget) {
    /** The value of an environment variable, empty if it is not set. */
    String variable(String name) {
        return Objects.requireNonNullElse(environment.apply(name), "");
    }
}
