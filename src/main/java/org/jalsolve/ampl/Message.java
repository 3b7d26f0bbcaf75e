package org.jalsolve.ampl;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.result.Errors;
import org.jalsolve.result.Result;
import org.jalsolve.result.Status;
import org.jalsolve.support.Numbers;

/** The solve message, which clients show and sometimes search. */
public final class Message {
    private Message() {}

    /** The outcome and the objective; the iterations and the errors; then the reason. */
    public static List<String> lines(String solver, Result result) {
        Errors errors = result.solution().errors();
        double objective = result.solution().objective();
        // JuMP looks for these very words.
        String feasible = result.status() == Status.TIME_LIMIT && errors.isFeasible() ? ", feasible solution" : "";
        long outer = result.effort().outerIterations();
        List<String> lines = new ArrayList<>();
        lines.add(solver + ": " + result.status().words() + feasible
                + (Double.isFinite(objective) ? "; objective " + Numbers.general(objective, 15) : ""));
        lines.add(result.effort().iterations() + " iterations"
                + (outer > 0 ? " in " + Numbers.count(outer, "subproblem") : "")
                + figure("; violation ", errors.violation())
                + (result.quality().isInfeasible()
                        ? ""
                        : figure(", stationarity ", errors.stationarity()) + figure(", gap ", errors.gap())));
        if (!result.reason().isEmpty()) {
            lines.addAll(result.reason().lines().toList());
        }
        return lines;
    }

    private static String figure(String label, double value) {
        return Double.isFinite(value) ? label + Numbers.general(value, 2) : "";
    }
}
