package org.jalsolve.front.report;

import static org.jalsolve.numerics.support.Numbers.scientific;

import java.io.PrintWriter;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Iteration.Phase;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.TreeState;

/**
 * The iteration log. No line starts with a digit, because Pyomo would read it as a row of Ipopt's table;
 * a row starts with a letter for its phase.
 */
public final class Log implements Observer {
    public static final int SUMMARY_LEVEL = 1;
    public static final int NOTES_LEVEL = 3;
    public static final int ITERATIONS_LEVEL = 5;
    private static final int INNER_LEVEL = 6;

    private static final int ROWS_BETWEEN_HEADINGS = 30;
    private static final long NANOS_BETWEEN_PROGRESS = 2_000_000_000;
    private static final String HEADING =
            "   iter        objective violation stationar.       mu      rho    shift     step";

    private static final String NODES_HEADING = "     nodes     open       best point            bound       gap";
    private static final long NODES_BETWEEN_ROWS = 1000;

    private final PrintWriter out;
    private final int level;
    private int rows;
    private int nodeRows;
    private long nextNodes;
    private double bestShown = Double.NaN;
    private long progressShown = System.nanoTime();

    /** The level is that of the option print_level. */
    public Log(PrintWriter out, int level) {
        this.out = out;
        this.level = level;
    }

    /** The line, with a dash before it if it starts with a digit. */
    public static String unlikeATable(String line) {
        String text = line.stripLeading();
        return !text.isEmpty() && Character.isDigit(text.charAt(0)) ? "- " + text : line;
    }

    @Override
    public void onNote(String note) {
        if (level >= NOTES_LEVEL) {
            out.println(unlikeATable(note));
            out.flush();
        }
    }

    @Override
    public void onProgress(double share, String state) {
        long now = System.nanoTime();
        if (now - progressShown >= NANOS_BETWEEN_PROGRESS) {
            progressShown = now;
            onNote("Progress " + (int) (100 * share) + "%: " + state);
        }
    }

    @Override
    public void onIteration(Iteration row) {
        if (level < (row.phase() == Phase.INNER ? INNER_LEVEL : ITERATIONS_LEVEL)) {
            return;
        }
        if (rows++ % ROWS_BETWEEN_HEADINGS == 0) {
            out.println(HEADING);
        }
        out.println(letter(row.phase())
                + right(Long.toString(row.number()), 6)
                + right(scientific(row.objective(), 8), 17)
                + right(scientific(row.errors().violation(), 2), 10)
                + right(scientific(row.errors().stationarity(), 2), 11)
                + optional(row.mu())
                + optional(row.rho())
                + optional(row.delta())
                + optional(row.alpha())
                + (row.event().isEmpty() ? "" : "  " + row.event()));
        out.flush();
    }

    /** Shows each better point, marked by a star, and otherwise ever fewer rows. */
    @Override
    public void onNodes(TreeState state) {
        boolean better = Double.compare(state.best(), bestShown) != 0;
        if (level < NOTES_LEVEL || !(better || state.nodes() >= nextNodes)) {
            return;
        }
        bestShown = state.best();
        nextNodes = state.nodes() + Math.max(1, Math.min(state.nodes(), NODES_BETWEEN_ROWS));
        if (nodeRows++ % ROWS_BETWEEN_HEADINGS == 0) {
            out.println(NODES_HEADING);
        }
        out.println((better ? "*" : "b")
                + right(Long.toString(state.nodes()), 9)
                + right(Integer.toString(state.open()), 9)
                + finite(state.best(), 8, 17)
                + finite(state.bound(), 8, 17)
                + finite(state.gap(), 2, 10));
        out.flush();
    }

    static String finite(double value, int digits, int width) {
        return right(Double.isFinite(value) ? scientific(value, digits) : "-", width);
    }

    private static String letter(Phase phase) {
        return switch (phase) {
            case PRIMAL_DUAL -> "p";
            case NEWTON -> "n";
            case INNER -> "i";
            case OUTER -> "o";
            case ACCELERATION -> "a";
        };
    }

    private static String optional(double value) {
        return right(value == 0 ? "-" : scientific(value, 1), 9);
    }

    static String right(String text, int width) {
        return " ".repeat(Math.max(1, width - text.length())) + text;
    }
}
