package org.jalsolve.run;

import java.io.PrintWriter;
import org.jalsolve.ampl.Message;
import org.jalsolve.report.Log;
import org.jalsolve.report.Outcome;
import org.jalsolve.report.ReducedHessianLines;
import org.jalsolve.report.Version;

/** How every log ends: the reduced Hessian, if there is one, and the message. */
public final class LogEnding {
    private LogEnding() {}

    public static void print(Outcome outcome, PrintWriter out) {
        if (outcome.result().findings().sensitivities().isPresent()) {
            ReducedHessianLines.print(outcome, out);
        }
        for (String line : Message.lines(Version.NAME, outcome.result())) {
            out.println(Log.unlikeATable(line));
        }
    }
}
