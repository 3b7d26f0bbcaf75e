package org.jalsolve.front.cli;

import static java.lang.Math.max;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jalsolve.front.ampl.Message;
import org.jalsolve.front.ampl.Signs;
import org.jalsolve.front.ampl.SolFile;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.IpoptEnding;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.front.report.Version;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.solve.result.Findings.Conflict;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Sensitivities;
import org.jalsolve.solve.result.Solution;

/** What goes into the .sol file of a solve. */
record SolContents(Path modelFile, NlModel model, Options options, Outcome outcome) {
    /** Pyomo's appsi reads Ipopt's file by line number: two lines of message, and the upper bounds' suffix first. */
    SolFile inDialect(Dialect dialect) {
        Result result = outcome.result();
        Solution solution = result.solution();
        Bounds bounds = model.variables();
        List<String> message = Message.lines(Version.NAME, result);
        List<SolFile.Suffix> suffixes = new ArrayList<>();
        suffixes.add(SolFile.Suffix.ofBounds(
                "ipopt_zL_out", Signs.boundDuals(model.goal(), solution.z(), true), bounds.lower()));
        suffixes.add(SolFile.Suffix.ofBounds(
                "ipopt_zU_out", Signs.boundDuals(model.goal(), solution.z(), false), bounds.upper()));
        if (dialect == Dialect.IPOPT) {
            message = List.of(
                    String.join(" ", message),
                    "In Ipopt's words: " + IpoptEnding.of(outcome, options).inSolFile());
            Collections.reverse(suffixes);
        }
        // Pyomo's older interface fills model.rc only from this suffix; AMPL has an rc of its own.
        if (modelFile.toString().endsWith(".pyomo.nl")) {
            suffixes.add(SolFile.Suffix.of(false, "rc", outcome.reducedCosts()));
        }
        if (result.findings().sensitivities().isPresent()) {
            for (Sensitivities.Estimate estimate :
                    result.findings().sensitivities().get().estimates()) {
                suffixes.addAll(suffixesOf(estimate));
            }
        }
        suffixes.addAll(BoundSuffixes.of(outcome, model.objective(), options));
        // Pyomo's older interface may drop whatever follows a suffix with a table.
        Optional<Conflict> conflict = result.findings().conflict();
        if (conflict.isPresent()) {
            suffixes.add(SolFile.Suffix.ofConflict(conflict.get(), false, solution.x().length));
            suffixes.add(SolFile.Suffix.ofConflict(conflict.get(), true, solution.y().length));
        }
        return new SolFile(
                message,
                model.header().options(),
                model.header().boundTolerance(),
                outcome.duals(),
                solution.x(),
                max(0, model.objective()),
                outcome.code(),
                suffixes);
    }

    /** In sIPOPT's signs, which are those of the cost that is minimised, with both bounds' multipliers positive. */
    private static List<SolFile.Suffix> suffixesOf(Sensitivities.Estimate estimate) {
        String name = "sens_sol_state_" + estimate.step();
        return List.of(
                SolFile.Suffix.of(false, name, estimate.x()),
                SolFile.Suffix.of(true, name, estimate.y()),
                SolFile.Suffix.of(
                        false,
                        name + "_z_L",
                        Arrays.stream(estimate.z()).map(z -> max(0, z)).toArray()),
                SolFile.Suffix.of(
                        false,
                        name + "_z_U",
                        Arrays.stream(estimate.z()).map(z -> max(0, -z)).toArray()));
    }
}
