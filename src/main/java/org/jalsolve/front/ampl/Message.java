package org.jalsolve.front.ampl;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;

/** The solve message, which clients show and sometimes search. JuMP joins its lines, so each ends with a stop. */
public final class Message {
    /** JuMP reads no .sol file that names another objective than the first, so only this line says that none was used. */
    public static final String WITHOUT_OBJECTIVE = "The objective was left out, since objno=0.";

    private Message() {}

    /** The outcome, the objective and the iterations; the errors; then the reason. */
    public static List<String> lines(String solver, Result result) {
        Errors errors = result.solution().errors();
        double objective = result.solution().objective();
        // JuMP looks for these very words.
        String feasible = result.status() == Status.TIME_LIMIT && errors.isFeasible() ? ", feasible solution" : "";
        long outer = result.effort().outerIterations();

        List<String> lines = new ArrayList<>();
        lines.add(solver + ": " + result.statusInWords() + feasible
                + (Double.isFinite(objective) ? "; objective " + Numbers.general(objective, 15) : "")
                + " after " + result.effort().iterations() + " iterations"
                + (outer > 0 ? " in " + Numbers.count(outer, "subproblem") : "") + ".");
        if (Double.isFinite(errors.violation())) {
            lines.add(figure("Errors: violation ", errors.violation())
                    + (result.quality().isInfeasible()
                            ? ""
                            : figure(", stationarity ", errors.stationarity()) + figure(", gap ", errors.gap()))
                    + ".");
        }
        for (String line : result.reason().lines().toList()) {
            lines.add(line.endsWith(".") ? line : line + ".");
        }
        return lines;
    }

    /** The sentence by which a solution says that it was asked to meet only this looser tolerance. */
    public static String ofTolerance(String option, double value) {
        return "Solved with " + option + "=" + Numbers.general(value, 17) + ".";
    }

    /** The tolerance that a message names for this option, or 0. */
    public static double tolerance(String message, String option) {
        Matcher found = Pattern.compile("Solved with " + option + "=(\\d+(\\.\\d+)?(e[-+]?\\d+)?)")
                .matcher(message);
        return found.find() ? Double.parseDouble(found.group(1)) : 0;
    }

    private static String figure(String label, double value) {
        return Double.isFinite(value) ? label + Numbers.general(value, 2) : "";
    }
}
