package org.jalsolve.front.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.Log;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.front.run.LogEnding;
import org.jalsolve.model.problem.Names;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Effort.Work;
import org.jalsolve.solve.result.Findings.Minimum;
import org.jalsolve.solve.result.Sensitivities;

/** What is printed after a solve. */
record Summary(PrintWriter out, Options options, Outcome outcome) {
    private static final int WANTS_VARIABLES = 2;
    private static final int WANTS_DUALS = 4;
    private static final int WANTS_NO_MESSAGE = 8;
    private static final int FIRST_VARIABLES = 10;
    private static final int FIRST_MINIMA = 20;

    void print(boolean forClient, Dialect dialect) {
        boolean speaks = options.get(Option.PRINT_LEVEL) >= Log.SUMMARY_LEVEL
                && (forClient || (options.get(Option.WANTSOL) & WANTS_NO_MESSAGE) == 0);
        if (speaks && dialect == Dialect.OWN) {
            out.println();
            if (forClient) {
                // Pyomo takes the iteration count from a line in Ipopt's words.
                out.println(
                        "Number of Iterations....: " + outcome.result().effort().iterations());
            }
            out.println(times());
        }
        if (speaks) {
            LogEnding.print(outcome, out);
        }
        if (!forClient) {
            printTables(speaks);
        }
    }

    private void printTables(boolean speaks) {
        Names names = outcome.problem().names();
        int wanted = options.get(Option.WANTSOL);
        if (speaks) {
            printMinima();
        }
        double[] x = outcome.result().solution().x();
        if ((wanted & WANTS_VARIABLES) != 0) {
            printPoints(x.length, 17);
        } else if (speaks) {
            printPoints(Math.min(x.length, FIRST_VARIABLES), 10);
            if (x.length > FIRST_VARIABLES) {
                out.println("... and " + (x.length - FIRST_VARIABLES) + " more; wantsol=2 prints them all");
            }
        }
        if ((wanted & WANTS_DUALS) != 0) {
            double[] duals = outcome.duals();
            printTable("constraint", "dual", names::row, duals, duals.length, 17);
        }
    }

    private void printPoints(int count, int digits) {
        Names names = outcome.problem().names();
        printTable(
                "variable",
                "value",
                names::variable,
                outcome.result().solution().x(),
                count,
                digits);
        Optional<Sensitivities> sensitivities = outcome.result().findings().sensitivities();
        if (sensitivities.isPresent()) {
            for (Sensitivities.Estimate estimate : sensitivities.get().estimates()) {
                printTable("variable", "estimate " + estimate.step(), names::variable, estimate.x(), count, digits);
            }
        }
    }

    private void printMinima() {
        List<Minimum> minima = outcome.result().findings().minima();
        if (minima.isEmpty()) {
            return;
        }
        out.printf("%n%-18s %6s %12s%n", "local optimum", "hits", "first start");
        for (Minimum minimum : minima.subList(0, Math.min(minima.size(), FIRST_MINIMA))) {
            out.printf(
                    Locale.ROOT,
                    "%-18s %6d %12d%n",
                    Numbers.general(minimum.objective(), 10),
                    minimum.hits(),
                    minimum.firstStart());
        }
        if (minima.size() > FIRST_MINIMA) {
            out.println("... and " + (minima.size() - FIRST_MINIMA) + " worse");
        }
    }

    private String times() {
        Effort effort = outcome.result().effort();

        return "Time " + seconds(outcome.seconds()) + ": evaluation " + seconds(effort.evaluationSeconds())
                + ", analysis "
                + seconds(effort.seconds(Work.ANALYSIS)) + ", " + work(effort, Work.FACTORISATION, "factorisation")
                + ", "
                + work(effort, Work.SOLVE, "solve");
    }

    private static String work(Effort effort, Work work, String noun) {
        return Numbers.count(effort.count(work), noun) + " " + seconds(effort.seconds(work));
    }

    private static String seconds(double value) {
        return Numbers.brief(Math.rint(1000 * value) / 1000) + " s";
    }

    private void printTable(
            String kind, String heading, IntFunction<String> names, double[] values, int count, int digits) {
        int width = kind.length();
        for (int k = 0; k < count; k++) {
            width = Math.max(width, names.apply(k).length());
        }
        out.println();
        out.println(kind + " ".repeat(width + 2 - kind.length()) + heading);
        for (int k = 0; k < count; k++) {
            String name = names.apply(k);
            out.println(name + " ".repeat(width + 2 - name.length()) + Numbers.general(values[k], digits));
        }
    }
}
