package org.jalsolve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import org.jalsolve.report.Version;
import org.jalsolve.result.Budget;
import org.jalsolve.support.InputException;

/** The entry point. The exit status is 0 whenever a solve gave a result, whatever that is, and otherwise 1. */
public final class Main {
    static final int FAILED = 1;

    private Main() {}

    public static void main(String[] arguments) {
        Console console =
                new Console(writer(FileDescriptor.out), writer(FileDescriptor.err), System::getenv, new Budget());
        Interrupts.cancel(console.budget(), console.err());
        int status = run(List.of(arguments), console);
        // Unlike exit, halt also ends a process whose shutdown a signal has begun, and with this status.
        Runtime.getRuntime().halt(status);
    }

    private static PrintWriter writer(FileDescriptor descriptor) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8));
    }

    /** Runs one command line. No failure escapes as a stack trace. */
    static int run(List<String> words, Console console) {
        try {
            return dispatch(words, console);
        } catch (InputException error) {
            return fail(console, String.valueOf(error.getMessage()));
        } catch (OutOfMemoryError error) {
            return fail(
                    console,
                    "out of memory (" + error.getMessage() + "; the limit is "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB). Raise the limit, as with JALSOLVE_JAVA_OPTS=-Xmx16g,"
                            + " or try hessian_approximation=limited-memory.");
        } catch (RuntimeException | Error bug) {
            StackTraceElement[] trace = bug.getStackTrace();
            return fail(
                    console,
                    "internal error: " + bug + (trace.length > 0 ? " in " + trace[0] : "")
                            + ". Please report it with the model.");
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    private static int dispatch(List<String> words, Console console) {
        if (words.equals(List.of("-v")) || words.equals(List.of("--version"))) {
            console.out().println(Version.LINE);
            return 0;
        }
        if (Invocation.startsWithStub(words)) {
            return new Solve(Invocation.withoutFlags(words), console).run();
        }
        return Commands.run(words, console);
    }

    private static int fail(Console console, String message) {
        console.out().flush();
        message.lines().forEach(line -> console.err().println("jalsolve: " + line));
        return FAILED;
    }
}
