package org.jalsolve.front.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.result.Budget;

/** The entry point. The exit status is 0 whenever a solve gave a result, whatever that is, and otherwise 1. */
public final class Main {
    static final int FAILED = 1;

    private Main() {}

    public static void main(String[] arguments) {
        Console console = Console.of(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                System::getenv,
                new Budget());
        // The client sets this property, and jalsolve.shown, when it takes a call back from the resident process.
        if (Boolean.getBoolean("jalsolve.interrupted")) {
            console.budget().cancel();
        }
        Interrupts.cancel(console.budget(), console.err());
        int status = run(List.of(arguments), console);
        // Unlike exit, halt also ends a process whose shutdown a signal has begun, and with this status.
        Runtime.getRuntime().halt(status);
    }

    /** Runs one command line. No failure escapes as a stack trace. */
    static int run(List<String> words, Console console) {
        try {
            return runOrThrow(words, console);
        } catch (OutOfMemoryError error) {
            return fail(
                    console,
                    "out of memory (" + error.getMessage() + "; the limit is "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB). Raise the limit, as with JALSOLVE_JAVA_OPTS=-Xmx16g or a higher ulimit,"
                            + " or try hessian_approximation=limited-memory.");
        } catch (RuntimeException | Error bug) {
            StackTraceElement[] trace = bug.getStackTrace();
            return fail(
                    console,
                    "internal error: " + bug + (trace.length > 0 ? " in " + trace[0] : "")
                            + ". Please report it with the model.");
        }
    }

    /** As {@link #run}, but reports only bad input. */
    static int runOrThrow(List<String> words, Console console) {
        try {
            int status = dispatch(words, console);
            console.out().flush();
            console.err().flush();
            return status;
        } catch (InputException error) {
            return fail(console, String.valueOf(error.getMessage()));
        }
    }

    private static int dispatch(List<String> words, Console console) {
        if (words.equals(List.of("-v")) || words.equals(List.of("--version"))) {
            console.out().println(Dialect.of(console).versionLine());
            return 0;
        }
        if (Resident.isCommand(words)) {
            console.out().println("No resident process is running: this installation has no client for one.");
            return 0;
        }
        Resident.checkMode(console);
        if (Invocation.startsWithStub(words)) {
            return new Solve(Invocation.withoutFlags(words), console).run();
        }
        return Commands.run(words, console);
    }

    private static int fail(Console console, String message) {
        console.out().flush();
        message.lines().forEach(line -> console.err().println("jalsolve: " + line));
        console.err().flush();
        return FAILED;
    }
}
