package org.jalsolve.front.report;

import static java.lang.Math.min;
import static org.jalsolve.front.report.Markup.element;
import static org.jalsolve.numerics.support.Numbers.count;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.analysis.checkup.Checkup;
import org.jalsolve.front.report.Page.Cell;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.TreeState;

/** The report for people: the verdict and what explains it, the solution, faults of the model, and then the run. */
final class HtmlReport implements AtomicFile.Contents {
    static final int VALUE_DIGITS = 10;

    private static final int ERROR_DIGITS = 2;
    private static final int OPEN_LINES = 2;

    /** A part of the time; the rest has no count. */
    private record Work(String name, String count, double seconds) {}

    private final Map<String, String> options;
    private final double tolerance;
    private final Optional<Checkup> checkup;
    private final History history;
    private final Outcome outcome;
    private final Result result;
    private final Page page = new Page();

    HtmlReport(
            Map<String, String> options,
            double tolerance,
            History history,
            Outcome outcome,
            Optional<Checkup> checkup) {
        this.tolerance = tolerance;
        this.checkup = checkup;
        this.options = options;
        this.history = history;
        this.outcome = outcome;
        result = outcome.result();
    }

    @Override
    public void write(Writer out) throws IOException {
        addVerdict();
        new DiagnosisSection(page, outcome).add();
        PointSections point = new PointSections(page, outcome);
        point.addViolatedRows();
        point.addVariables();
        point.addActiveRows();
        result.findings().tree().ifPresent(this::addTree);
        addSearch(result.findings());
        new CheckupSections(page, outcome).add(checkup);
        addConvergence();
        addSettings();
        addTimes(result.effort());
        page.add("footer", Version.NAME);
        page.write(outcome.model() + ": " + result.statusInWords(), out);
    }

    private void addVerdict() {
        Status status = result.status();
        Errors errors = result.solution().errors();
        Problem problem = outcome.problem();
        String look = status.isSolved()
                ? (result.faults().isEmpty() ? "solved" : "warning")
                : status.isLimit() ? "limit" : "failed";
        page.addMarkup("<header class='" + look + "'>");
        page.add("h1", result.statusInWords());
        page.add(
                "aside",
                outcome.model() + " · " + count(problem.n(), "variable") + ", " + count(problem.m(), "constraint")
                        + " · result code " + outcome.code());
        addMessage();
        page.addMarkup("</header><dl>");
        addFigure("objective", Words.number(result.solution().objective(), VALUE_DIGITS));
        addFigure("constraint violation", Words.number(errors.violation(), ERROR_DIGITS));
        addFigure("dual infeasibility", Words.number(errors.stationarity(), ERROR_DIGITS));
        addFigure("complementarity", Words.number(errors.gap(), ERROR_DIGITS));
        addFigure("iterations", Long.toString(result.effort().iterations()));
        if (result.effort().outerIterations() > 0) {
            addFigure("subproblems", Long.toString(result.effort().outerIterations()));
        }

        page.addMarkup("</dl>");
    }

    /** The tables of a diagnosis are easier to read than its lists, so its message is folded after the first lines. */
    private void addMessage() {
        List<String> lines = result.reason().lines().limit(Page.MOST_ROWS).toList();
        int open = result.faults().isEmpty() ? lines.size() : min(lines.size(), OPEN_LINES);
        lines.subList(0, open).forEach(line -> page.add("p", line));
        if (open < lines.size()) {
            page.addMarkup("<details>" + element("summary", "The rest of the message"));
            lines.subList(open, lines.size()).forEach(line -> page.add("p", line));
            page.addMarkup("</details>");
        }
    }

    private void addFigure(String name, String value) {
        page.addMarkup("<div>" + element("dt", name) + element("dd", value) + "</div>");
    }

    private void addTree(TreeState last) {
        page.add("h2", "Integers");
        page.add(
                "p",
                count(last.nodes(), "node") + " examined and " + last.open() + " open. The model is "
                        + (last.convex() ? "convex." : "not known to be convex, so the bound holds only locally."));
        if (!history.tree().isEmpty()) {
            page.addPlots(Plots.ofTree(history.tree()));
        }
    }

    private void addSearch(Findings findings) {
        if (findings.starts() == 0 && findings.bound().isEmpty()) {
            return;
        }
        page.add("h2", "Search");
        String side = outcome.problem().goal() == Problem.Goal.MAXIMISE ? "above " : "below ";
        findings.bound()
                .ifPresent(bound -> page.add(
                        "p", "Proved: no feasible point has an objective " + side + Words.number(bound, 17) + "."));
        if (findings.starts() > 0) {
            int distinct = findings.minima().size();
            page.add(
                    "p",
                    count(findings.starts(), "start") + " reached " + distinct + " distinct local "
                            + (distinct == 1 ? "optimum." : "optima."));
        }
        page.addTable(
                List.of("objective", "first start", "starts", ""),
                findings.minima(),
                minimum -> List.of(
                        Cell.number(minimum.objective(), VALUE_DIGITS),
                        Cell.count(minimum.firstStart()),
                        Cell.count(minimum.hits()),
                        Cell.bar((double) minimum.hits() / Math.max(1, findings.starts()))));
    }

    private void addConvergence() {
        String plots = new Plots(history).svg(tolerance);
        if (!plots.isEmpty()) {
            page.add("h2", "Convergence");
            addAttempts(history.attempts());
            page.addPlots(plots);
            String thinned = history.stride() > 1 ? " One iteration in " + history.stride() + " is drawn." : "";
            page.add(
                    "aside",
                    "Complementarity is a sum over all bounds, and may end at 10 times tol. A line on a logarithmic"
                            + " scale breaks where its value is 0." + thinned);
        }
    }

    private void addAttempts(List<History.Attempt> attempts) {
        if (attempts.size() < 2) {
            return;
        }
        page.add(
                "p",
                "The solver made several attempts, and counts their iterations together. It tries again after a failure,"
                        + " or to look for a better optimum: the notes below say which.");
        page.addTable(
                List.of("attempt", "with", "iterations", "last objective", "last violation"),
                IntStream.range(0, attempts.size()).boxed().toList(),
                k -> {
                    History.Attempt attempt = attempts.get(k);
                    Iteration last = attempt.last().iteration();
                    return List.of(
                            Cell.count(k + 1L),
                            Cell.text(attempt.strategy()),
                            Cell.figure(attempt.first().place() + " to "
                                    + attempt.last().place()),
                            Cell.number(last.objective(), VALUE_DIGITS),
                            Cell.number(last.errors().violation(), ERROR_DIGITS));
                });
    }

    private void addTimes(Effort effort) {
        List<Work> parts = new ArrayList<>();
        for (Effort.Work task : Effort.Work.values()) {
            parts.add(new Work(words(task), Long.toString(effort.count(task)), effort.seconds(task)));
        }
        double counted = parts.stream().mapToDouble(Work::seconds).sum();
        double whole = Math.max(counted, outcome.seconds());
        parts.add(new Work("reading, set-up and the rest", "", whole - counted));
        page.add("h2", "Where the time went");
        page.add("p", Words.seconds(outcome.seconds()) + " seconds in all.");
        page.addTable(
                List.of("task", "calls", "seconds", ""),
                parts,
                part -> List.of(
                        Cell.text(part.name()),
                        Cell.figure(part.count()),
                        Cell.figure(Words.seconds(part.seconds())),
                        Cell.bar(part.seconds() / whole)));
        if (result.findings().starts() > 0) {
            page.add("aside", "The tasks' times are summed over all threads, which understates the rest.");
        }
    }

    private static String words(Effort.Work task) {
        return switch (task) {
            case VALUES -> "function values";
            case DERIVATIVES -> "first derivatives";
            case HESSIAN -> "second derivatives";
            case ANALYSIS -> "ordering and analysis";
            case FACTORISATION -> "factorisations";
            case SOLVE -> "solves with the factors";
        };
    }

    private void addSettings() {
        page.add("h2", "Options and notes");
        page.addTable(
                List.of("option", "value"),
                List.copyOf(options.entrySet()),
                option -> List.of(Cell.text(option.getKey()), Cell.text(option.getValue())));
        history.notes().forEach(note -> page.add("p", note));
    }
}
