package org.jalsolve.run;

import java.io.PrintWriter;
import java.util.Optional;
import org.jalsolve.ampl.Message;
import org.jalsolve.report.Log;
import org.jalsolve.report.Outcome;
import org.jalsolve.report.ReducedHessianLines;
import org.jalsolve.report.Version;
import org.jalsolve.result.Sensitivities;

/** How every log ends: the reduced Hessian, if there is one, and the message. */
public final class LogEnding {
    private LogEnding() {}

    public static void print(Outcome outcome, PrintWriter out) {
        Optional<Sensitivities> found = outcome.result().findings().sensitivities();
        if (found.isPresent() && found.get().reducedHessian().isPresent()) {
            ReducedHessianLines.print(
                    found.get().reducedHessian().get(), outcome.problem().names(), out);
        }
        for (String line : Message.lines(Version.NAME, outcome.result())) {
            out.println(Log.unlikeATable(line));
        }
    }
}
