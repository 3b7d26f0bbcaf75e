package org.jalsolve.front.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.TreeState;

/** The log in Ipopt's layout, for the tools that parse that. Notes that arise during the table are printed after it. */
public final class IpoptLog implements Observer {
    private final PrintWriter out;
    private final int level;
    private final IpoptTable table;
    private final List<String> heldNotes = new ArrayList<>();

    /** For the lines of a search, which Ipopt does not have. */
    private final Log own;

    private long iteration;
    private double cpuAtStart;

    /** The level is that of the option print_level. */
    public IpoptLog(PrintWriter out, int level) {
        this.out = out;
        this.level = level;
        table = new IpoptTable(out);
        own = new Log(out, level);
    }

    public void begin(Problem problem) {
        if (level >= Log.NOTES_LEVEL) {
            cpuAtStart = Host.current().cpuSeconds();
            // Pyomo looks for the last words to learn whether its choice of linear_solver is accepted.
            out.println("This is " + Version.NAME
                    + ", with the log of Ipopt 3.14, running with linear solver LDL of its own.");
            out.println();
        }
        if (level >= Log.ITERATIONS_LEVEL) {
            IpoptFigures.ofProblem(problem).forEach(out::println);
        }
        out.flush();
    }

    @Override
    public void onNote(String note) {
        if (table.hasBegun()) {
            heldNotes.add("At iteration " + iteration + ": " + note);
        } else {
            own.onNote(note);
        }
    }

    @Override
    public void onIteration(Iteration row) {
        iteration = row.number();
        if (level >= Log.ITERATIONS_LEVEL) {
            table.add(row);
        }
    }

    @Override
    public void onProgress(double share, String state) {
        if (!table.hasBegun()) {
            own.onProgress(share, state);
        }
    }

    @Override
    public void onNodes(TreeState state) {
        if (!table.hasBegun()) {
            own.onNodes(state);
        }
    }

    public void end(Outcome outcome, Errors absolute, Options options) {
        if (level >= Log.ITERATIONS_LEVEL) {
            table.finish(outcome.result());
        }
        if (level >= Log.NOTES_LEVEL) {
            IpoptFigures.ofOutcome(outcome, absolute, Host.current().cpuSeconds() - cpuAtStart)
                    .forEach(out::println);
            out.println("EXIT: " + IpoptEnding.of(outcome, options).inLog());
            out.println();
            heldNotes.forEach(out::println);
        }
    }
}
