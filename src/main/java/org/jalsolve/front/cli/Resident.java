package org.jalsolve.front.cli;

import java.io.IOException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jalsolve.front.resident.Call;
import org.jalsolve.front.resident.Server;
import org.jalsolve.numerics.support.InputException;

/** The entry point of the resident process. Its client passes the listening socket as the standard input, and its path. */
public final class Resident {
    private static final String VARIABLE = "JALSOLVE_RESIDENT";
    private static final long IDLE_SECONDS = 120;

    private Resident() {}

    public static void main(String[] arguments) throws IOException {
        try {
            if (System.inheritedChannel() instanceof ServerSocketChannel listener) {
                Duration idle = Duration.ofSeconds(Long.getLong("jalsolve.idle", IDLE_SECONDS));
                new Server(listener, Path.of(arguments[0]), idle, Resident::run).run();
            }
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static int run(Call call) {
        return Main.runOrThrow(
                call.words(), Console.of(call.out(), call.err(), call.environment()::get, call.budget()));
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
