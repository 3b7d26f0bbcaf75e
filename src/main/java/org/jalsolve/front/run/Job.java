package org.jalsolve.front.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.analysis.sensitivity.Questions;
import org.jalsolve.front.ampl.ResultCodes;
import org.jalsolve.front.ampl.Signs;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.IpoptLog;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.front.report.Reports;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.NlReader;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.search.Search;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Observers;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jspecify.annotations.Nullable;

/**
 * One solve from its model to its outcome, for the command line and the Java API alike. The report is a step of its
 * own, so that the caller can put the solution away first.
 */
public final class Job {
    private final Options options;
    private final Budget clock;
    private final Observer observer;

    /** The caller's observer, if that is Ipopt's log, which must also be told of the beginning and the end. */
    private final List<IpoptLog> shownLogs;
    /** Null unless a report is asked for, so that a plain solve loads none of the reports' classes. */
    private final @Nullable Reports reports;

    /**
     * Removes an old report, which must not outlive a run that fails.
     *
     * @throws InputException if the report could not be written
     */
    public Job(Options options, Budget clock, Observer observer) {
        this(options, clock, observer, List.of());
    }

    /** The same with Ipopt's log as the observer. */
    public Job(Options options, Budget clock, IpoptLog log) {
        this(options, clock, log, List.of(log));
    }

    private Job(Options options, Budget clock, Observer observer, List<IpoptLog> shownLogs) {
        this.options = options;
        this.clock = clock;
        this.shownLogs = shownLogs;
        reports = options.get(Option.REPORT).isEmpty() ? null : Reports.begin(options);
        this.observer = reports == null ? observer : new Observers(reports, observer);
    }

    public NlModel read(Path file) {
        return NlReader.read(file, options.get(Option.OBJNO));
    }

    /** Opens a model that was read from this file; {@link Loader#load} explains the libraries. */
    public LoadedModel load(Path file, NlModel model, @Nullable String functionLibraries) {
        return Loader.load(file, model, options, functionLibraries, observer);
    }

    public Outcome solve(Path file) {
        try (LoadedModel loaded = load(file, read(file), null)) {
            return solve(file.toString(), loaded);
        }
    }

    /** Solves a problem whose functions have no expressions that the solver could read. */
    public Outcome solve(String name, Problem problem, Discrete discrete, Optional<Questions> questions) {
        Formulation continuous = Formulation.opaque(problem);
        return solve(
                name,
                options.get(Option.RELAX_INTEGRALITY) && !discrete.isEmpty()
                        ? new LoadedModel(
                                continuous,
                                List.of("This is the continuous relaxation: it ignores the integers."),
                                questions)
                        : new LoadedModel(continuous.with(discrete), List.of(), questions));
    }

    public Outcome solve(String name, LoadedModel loaded) {
        return solve(name, loaded, () -> {});
    }

    /**
     * Solves the model, and writes the output file if one is asked for.
     *
     * @param beforeResult is run after the last iteration, and before anything is printed about the result
     */
    public Outcome solve(String name, LoadedModel loaded, Runnable beforeResult) {
        if (options.get(Option.OUTPUT_FILE).isEmpty()) {
            return solve(name, loaded, observer, shownLogs, beforeResult);
        }
        try (OutputFile file = new OutputFile(options)) {
            List<IpoptLog> logs = new ArrayList<>(shownLogs);
            logs.add(file.log);
            Outcome outcome = solve(name, loaded, new Observers(observer, file.log), logs, beforeResult);
            file.finish(outcome, observer);
            return outcome;
        }
    }

    private Outcome solve(
            String name, LoadedModel loaded, Observer watching, List<IpoptLog> logs, Runnable beforeResult) {
        Problem problem = loaded.formulation().problem();
        for (IpoptLog log : logs) {
            log.begin(problem);
        }
        Search search = Runner.prepare(loaded.formulation(), options, clock, watching);
        Result result = Runner.solve(search, loaded, options);
        if (!logs.isEmpty() && isPresolvedToTheEnd(problem, result)) {
            // Tools divide by Ipopt's count, which is 0 only if the start is the solution.
            result.effort().countIteration();
            watching.onNote("Presolve alone led to the solution, which counts as one iteration.");
        }
        Outcome outcome = new Outcome(
                name,
                problem,
                result,
                ResultCodes.of(result.status()),
                Signs.duals(problem.goal(), result.solution().y()),
                Signs.reducedCosts(problem.goal(), result.solution().z()),
                clock.elapsedSeconds(),
                search.metric());
        if (reports != null) {
            reports.takeDerivatives(outcome);
        }
        beforeResult.run();
        if (!logs.isEmpty()) {
            Errors absolute = absoluteErrors(search, result);
            for (IpoptLog log : logs) {
                log.end(outcome, absolute, options);
            }
        }
        return outcome;
    }

    /** A gradient says nothing at a kink or where the duals only weigh the rows, so the verdict's own figure stands there. */
    private static Errors absoluteErrors(Search search, Result result) {
        Solution at = result.solution();
        Errors absolute = search.audit(at.x(), at.y()).absoluteErrors();
        boolean hasGradient = !result.quality().isInfeasible()
                && !Double.isNaN(at.objective())
                && Kinks.of(search.model()).isEmpty();
        return hasGradient
                ? absolute
                : new Errors(
                        absolute.violation(),
                        at.errors().stationarity(),
                        at.errors().gap());
    }

    private boolean isPresolvedToTheEnd(Problem problem, Result result) {
        return result.effort().iterations() == 0
                && result.status().isSolved()
                && options.get(Option.PRESOLVE)
                && options.get(Option.MAX_ITER).orElse(1) > 0
                && !Arrays.equals(
                        result.solution().x(),
                        problem.variables().projected(problem.start().x()));
    }

    /** Writes the report, if one is asked for. A failure is returned: a full disk must not cost a long solve. */
    public Optional<String> report(Outcome outcome) {
        try {
            if (reports != null) {
                reports.write(outcome);
            }
            return Optional.empty();
        } catch (InputException failure) {
            return Optional.of(String.valueOf(failure.getMessage()));
        }
    }
}
