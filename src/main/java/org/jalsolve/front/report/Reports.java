package org.jalsolve.front.report;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jalsolve.analysis.checkup.Checkup;
import org.jalsolve.analysis.checkup.Jacobian;
import org.jalsolve.front.options.Algorithm;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Solution;

/** Records a solve for the file that the option {@code report} names. */
public final class Reports extends History {
    private final Options options;
    private final Path file;

    private Optional<Jacobian> jacobian = Optional.empty();

    private Reports(Options options) {
        this.options = options;
        file = FileErrors.pathOf(options.get(Option.REPORT));
    }

    /**
     * Removes an old report, and starts to record.
     *
     * @throws InputException if the report could not be written
     */
    public static Reports begin(Options options) {
        Reports reports = new Reports(options);
        AtomicFile.clear(reports.file);
        return reports;
    }

    /** To be called while the evaluator is still open. The work on the derivatives waits for {@link #write}. */
    public void takeDerivatives(Outcome outcome) {
        Solution point = outcome.result().solution();
        jacobian = Vectors.allFinite(point.rows()) ? Jacobian.at(outcome.problem(), point.x()) : Optional.empty();
    }

    /** Writes JSON or HTML, as the file's name says. */
    public void write(Outcome outcome) {
        boolean json = file.toString().toLowerCase(Locale.ROOT).endsWith(".json");
        Optional<Checkup> checkup = jacobian.map(derivatives -> Checkup.of(outcome.problem(), derivatives));
        AtomicFile.write(
                file,
                json
                        ? new JsonReport(givenOptions(), Algorithm.of(options), this, outcome, checkup)
                        : new HtmlReport(givenOptions(), options.get(Option.TOL), this, outcome, checkup));
    }

    private Map<String, String> givenOptions() {
        Map<String, String> given = new LinkedHashMap<>();
        for (Option<?> option : Option.ALL) {
            if (options.isGiven(option)) {
                given.put(option.name(), options.describe(option));
            }
        }
        return given;
    }
}
