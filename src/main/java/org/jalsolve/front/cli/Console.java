package org.jalsolve.front.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jalsolve.solve.result.Budget;
import org.jspecify.annotations.Nullable;

/**
 * What a command knows of the world outside.
 *
 * @param environment gives a variable's value, or null
 * @param budget started with the command, and cancelled by a signal
 * @param beforeResult to be called between a solve's log and its result
 * @param afterEcho to be called after the opening lines of a solve that is not quiet
 */
record Console(
        PrintWriter out,
        PrintWriter err,
        UnaryOperator<@Nullable String> environment,
        Budget budget,
        Runnable beforeResult,
        Runnable afterEcho) {
    static Console of(OutputStream out, OutputStream err, UnaryOperator<@Nullable String> environment, Budget budget) {
        RepeatedOutput repeated = new RepeatedOutput(out, Long.getLong("jalsolve.shown", 0));
        return new Console(writer(repeated), writer(err), environment, budget, repeated::stopSkipping, () -> {});
    }

    Console with(Runnable newBeforeResult, Runnable newAfterEcho) {
        return new Console(out, err, environment, budget, newBeforeResult, newAfterEcho);
    }

    private static PrintWriter writer(OutputStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, UTF_8));
    }

    /** The value of an environment variable, empty if it is not set. */
    String variable(String name) {
        return Objects.requireNonNullElse(environment.apply(name), "");
    }
}
