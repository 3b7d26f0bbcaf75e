package org.jalsolve.front.report;

import static java.lang.Math.max;

import java.io.PrintWriter;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Result;

/**
 * Ipopt's table of iterations. Its readers expect one line for each iteration and nothing in between, so the start of a
 * new attempt is left out, and an iteration that was not observed gets a line of dashes.
 */
final class IpoptTable {
    private static final String HEADING =
            "iter    objective    inf_pr   inf_du lg(mu)  ||d||  lg(rg) alpha_du alpha_pr  ls";
    private static final int LINES_BETWEEN_HEADINGS = 10;
    private static final Iteration.Step NO_STEP = Iteration.Step.ofLength(Double.NaN);

    private final PrintWriter out;
    private long next;
    private int lines;
    private String mark = "";

    IpoptTable(PrintWriter out) {
        this.out = out;
    }

    boolean hasBegun() {
        return next > 0;
    }

    void add(Iteration row) {
        skipTo(row.number());
        if (row.number() == next) {
            print(row.objective(), row.errors(), row.mu(), row.delta(), row.step());
            out.flush();
        }
    }

    /**
     * The last line may be missing. A search has too many iterations for lines of dashes, so it gets only that one, with a
     * star that keeps Pyomo from counting the lines.
     */
    void finish(Result result) {
        long last = result.effort().iterations();
        Findings found = result.findings();
        if (found.starts() > 0 || found.tree().isPresent() || found.bound().isPresent()) {
            mark = next < last ? "*" : "";
            next = max(next, last);
        }
        skipTo(last);
        if (last == next) {
            print(result.objective(), result.errors(), 0, 0, NO_STEP);
        }
    }

    private void skipTo(long number) {
        while (next < number) {
            print(Double.NaN, Errors.UNKNOWN, 0, 0, NO_STEP);
        }
    }

    private void print(double objective, Errors errors, double mu, double delta, Iteration.Step step) {
        if (lines++ % LINES_BETWEEN_HEADINGS == 0) {
            out.println(HEADING);
        }
        String number = mark + next++;
        out.println(" ".repeat(max(0, 4 - number.length()))
                + number
                + Log.finite(objective, 7, 15)
                + Log.finite(errors.violation(), 2, 9)
                + Log.finite(errors.stationarity(), 2, 9)
                + logarithm(mu)
                + Log.finite(step.size(), 2, 9)
                + logarithm(delta)
                + Log.finite(step.dualLength(), 2, 9)
                + Log.finite(step.length(), 2, 9)
                + Log.right(step.trials() < 0 ? "-" : Integer.toString(step.trials()), 4));
    }

    private static String logarithm(double value) {
        return Log.right(value > 0 ? Double.toString(Math.round(10 * Math.log10(value)) / 10.0) : "-", 6);
    }
}
