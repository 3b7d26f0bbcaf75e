package org.jalsolve.front.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jalsolve.front.resident.Call;
import org.jalsolve.front.resident.Server;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Numbers;

/** The entry point of the resident process. Its client passes the listening socket as the standard input. */
public final class Resident {
    private static final String VARIABLE = "JALSOLVE_RESIDENT";
    private static final long IDLE_SECONDS = 1800;
    private static final long IDLE_SECONDS_IN_BATCH = 120;

    private Resident() {}

    /** The arguments are the socket's path, "long" or "short" for the life, and the libraries of {@link Server.Role}. */
    public static void main(String[] arguments) throws IOException {
        try {
            if (System.inheritedChannel() instanceof ServerSocketChannel listener) {
                boolean livesLong = arguments[1].equals("long");
                long idle = Long.getLong("jalsolve.idle", livesLong ? IDLE_SECONDS : IDLE_SECONDS_IN_BATCH);
                Server.Role role = new Server.Role(
                        Path.of(arguments[0]),
                        Duration.ofSeconds(idle),
                        livesLong,
                        arguments.length > 2 ? arguments[2] : null);
                new Server(listener, role, call -> run(call, idle)).run();
            }
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static int run(Call call, long idleSeconds) {
        Console console = Console.of(call.out(), call.err(), call.environment()::get, call.budget());
        return Main.runOrThrow(
                call.words(), console.with(call.beforeResult(), () -> sayThatItStays(call, idleSeconds)));
    }

    private static void sayThatItStays(Call call, long seconds) {
        String time = seconds % 60 == 0 ? Numbers.count(seconds / 60, "minute") : Numbers.count(seconds, "second");
        new PrintStream(call.notice(), true, UTF_8)
                .println("A background process stays for " + time + " after the last solve, to speed up the next. "
                        + VARIABLE + "=no turns this off.");
    }

    /** The client answers these words itself. They get here only where there is none. */
    static boolean isCommand(List<String> words) {
        return words.equals(List.of("resident", "status")) || words.equals(List.of("resident", "stop"));
    }

    static void checkMode(Console console) {
        String mode = console.variable(VARIABLE);
        if (!List.of("", "auto", "no").contains(mode)) {
            throw new InputException(VARIABLE + " is \"" + mode + "\": expected auto or no");
        }
    }
}
