package org.jalsolve.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jalsolve.nl.NlReader;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.InputException;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Vectors;
import org.jalsolve.report.Outcome;
import org.jalsolve.report.Reports;
import org.jspecify.annotations.Nullable;

/** One solve from its model to its outcome, with the report that the options may ask for. */
public final class Job {
    private final Options options;
    private final Budget clock;
    private final Observer observer;
    private final @Nullable Reports reports;

    public Job(Options options, Budget clock, Observer observer) {
        this.options = options;
        this.clock = clock;
        reports = options.get(Option.REPORT).isEmpty() ? null : Reports.begin(options, observer);
        this.observer = reports == null ? observer : reports;
    }

    public Outcome solve(Path file) {
        try (Task task = Loader.load(file, NlReader.read(file, options.get(Option.OBJNO)), options, null, observer)) {
            return solve(file.toString(), task);
        }
    }

    /** Solves a problem whose functions have no expressions that the solver could read. */
    public Outcome solve(String name, Problem problem) {
        return solve(name, new Task(problem, Optional.empty(), false, Vectors.filled(problem.m(), -1), List.of()));
    }

    private Outcome solve(String name, Task task) {
        Result result = Runner.solve(task, options, clock, observer);
        if (reports != null) {
            try {
                reports.write(Outcomes.of(name, task.problem(), result, clock));
            } catch (InputException unwritten) {
                // A full disk must not cost the result of a long solve.
                result = result.explained("There is no report: " + unwritten.getMessage());
            }
        }
        return Outcomes.of(name, task.problem(), result, clock);
    }
}
