package org.jalsolve.front.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jalsolve.front.options.Algorithm;
import org.jalsolve.numerics.support.Numbers;

/** The runs of several methods on several models, as tables, CSV and a performance profile. */
public final class Comparison {
    private static final int OBJECTIVE_DIGITS = 10;

    private final List<Algorithm> algorithms;
    private final List<String> methods;
    private final List<List<Trial>> models = new ArrayList<>();

    public Comparison(List<Algorithm> algorithms) {
        this.algorithms = algorithms;
        methods = algorithms.stream().map(Algorithm::name).toList();
    }

    /** Adds the runs on one model, in the order of the methods. After an interruption the last may be missing. */
    public void add(List<Trial> trials) {
        models.add(trials);
    }

    /** Whether any run gave a result. */
    public boolean hasResults() {
        return models.stream().anyMatch(Comparison::hasResult);
    }

    private static boolean hasResult(List<Trial> trials) {
        return trials.stream().anyMatch(trial -> trial.status().isPresent());
    }

    /** The models on which the methods can be compared: every method was tried, and not all failed. */
    private List<List<Trial>> complete() {
        return models.stream()
                .filter(trials -> trials.size() == methods.size() && hasResult(trials))
                .toList();
    }

    /** The lines for the runs on one model. A failure that they all share is told once. */
    public static List<String> table(List<Trial> trials) {
        Trial first = trials.get(0);
        if (!hasResult(trials)
                && trials.stream().allMatch(trial -> trial.reason().equals(first.reason()))) {
            return List.of(first.model(), "  error: " + first.reason());
        }
        List<String> lines = new ArrayList<>(List.of(
                first.model(),
                row(
                        "method/lagrangian",
                        "status",
                        "objective",
                        "violation",
                        "outer",
                        "inner",
                        "evaluations",
                        "seconds")));
        for (Trial trial : trials) {
            lines.add(
                    trial.status().isEmpty()
                            ? String.format("  %-23s error: %s", trial.method(), trial.reason())
                            : row(
                                    trial.method(),
                                    trial.verdict(),
                                    Numbers.general(trial.objective(), OBJECTIVE_DIGITS),
                                    Numbers.scientific(trial.violation(), 1),
                                    trial.outer(),
                                    trial.inner(),
                                    trial.evaluations(),
                                    Words.seconds(trial.seconds())));
        }
        return lines;
    }

    private static String row(Object... cells) {
        return String.format(Locale.ROOT, "  %-23s %-18s %16s %9s %6s %7s %11s %8s", cells);
    }

    /** How many models each method solved, and on how many it did best; nothing for fewer than two models. */
    public List<String> summary(Measure measure) {
        List<List<Trial>> compared = complete();
        if (compared.size() < 2) {
            return List.of();
        }
        Profile profile = new Profile(methods, compared, measure);
        String format = "  %-23s %6s %6s";
        List<String> lines = new ArrayList<>(List.of(
                compared.size() + " models; best by " + Words.keyword(measure) + ", ties included",
                String.format(Locale.ROOT, format, "method/lagrangian", "solved", "best")));
        IntStream.range(0, methods.size())
                .mapToObj(s -> String.format(
                        Locale.ROOT, format, methods.get(s), profile.within(s, Double.MAX_VALUE), profile.within(s, 1)))
                .forEach(lines::add);
        return lines;
    }

    public void writeProfile(Measure measure, Writer out) throws IOException {
        out.write(new Profile(methods, complete(), measure).svg());
    }

    /** One line a run, as in RFC 4180. A figure that is unknown or not finite is left empty. */
    public void writeCsv(Writer out) throws IOException {
        out.write(
                "model,method,status,objective,violation,outer,inner,evaluations,seconds,reason,algorithm,lagrangian\r\n");
        for (List<Trial> trials : models) {
            for (int s = 0; s < trials.size(); s++) {
                Trial trial = trials.get(s);
                Algorithm algorithm = algorithms.get(s);
                out.write(String.join(
                        ",",
                        text(trial.model()),
                        text(algorithm.shortName()),
                        trial.verdict(),
                        figures(trial),
                        text(trial.reason()),
                        algorithm.methodName(),
                        algorithm.lagrangian()));
                out.write("\r\n");
            }
        }
    }

    private static String figures(Trial trial) {
        return finite(trial.objective()) + "," + finite(trial.violation()) + ","
                + (trial.status().isEmpty()
                        ? ",,,"
                        : trial.outer() + "," + trial.inner() + "," + trial.evaluations() + "," + trial.seconds());
    }

    private static String finite(double value) {
        return Double.isFinite(value) ? Double.toString(value) : "";
    }

    /** A spreadsheet runs a field that starts like a formula, quoted or not, unless an apostrophe comes first. */
    private static String text(String value) {
        boolean formula = !value.isEmpty() && ("=+-@".indexOf(value.charAt(0)) >= 0 || value.charAt(0) <= ' ');
        return '"' + (formula ? "'" : "") + value.replace("\"", "\"\"") + '"';
    }
}
