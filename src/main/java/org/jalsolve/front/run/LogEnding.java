package org.jalsolve.front.run;

import java.io.PrintWriter;
import java.util.Optional;
import org.jalsolve.front.ampl.Message;
import org.jalsolve.front.report.Log;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.front.report.ReducedHessianLines;
import org.jalsolve.front.report.Version;
import org.jalsolve.solve.result.Sensitivities;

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
