package org.jalsolve.front.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Shows on stderr how many runs are done: as a bar on a terminal, and elsewhere as an occasional plain line. */
final class ProgressBar {
    private static final int CELLS = 20;

    /** A line that wraps cannot be redrawn, and few terminals are narrower. */
    private static final int COLUMNS = 79;

    private static final double SECONDS_BETWEEN_LINES = 10;
    private static final String ERASE_LINE = "\r\033[K";

    private final Console console;
    private final int total;
    private final boolean redraws;
    private int done;
    private double shownAt;

    ProgressBar(Console console, int total) {
        this.console = console;
        this.total = total;
        String terminal = console.variable("TERM");
        redraws = !terminal.isEmpty() && !terminal.equals("dumb") && isTerminal();
    }

    /** Java asks only about stdin and stdout, so stderr is looked up where the system shows it. */
    private static boolean isTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException noSuchLink) {
            return false;
        }
    }

    void advance(int runs) {
        done += runs;
    }

    void show(String next) {
        String count = done + "/" + total + " runs; ";
        double now = console.budget().elapsedSeconds();
        if (redraws) {
            int filled = (int) ((long) CELLS * done / total);
            String bar = "[" + "#".repeat(filled) + ".".repeat(CELLS - filled) + "] " + count;
            console.err().print(ERASE_LINE + bar + next.substring(Math.max(0, bar.length() + next.length() - COLUMNS)));
        } else if (now - shownAt >= SECONDS_BETWEEN_LINES) {
            shownAt = now;
            console.err().println(count + next);
        }
        console.err().flush();
    }

    /** Makes room for other output. */
    void erase() {
        if (redraws) {
            console.err().print(ERASE_LINE);
            console.err().flush();
        }
    }
}
