package org.jalsolve;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.OptionNames;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.front.run.Job;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.lagrangian.OwnPenalty;

/**
 * Solves nonlinear programs with one set of options. A solver is immutable, so any number of threads may use
 * it at once. It prints nothing, and takes no options from the environment.
 *
 * <p>A solve blocks its caller. It ends early, with the status {@code interrupted}, if its {@link Monitor} is
 * cancelled or the calling thread is interrupted. An exception from a model's functions, a penalty or a monitor
 * ends the solve and reaches the caller unchanged.
 */
public final class Solver {
    private final Options options;

    /** A solver with the default options. */
    public Solver() {
        this(Options.DEFAULTS);
    }

    private Solver(Options options) {
        this.options = options;
    }

    /**
     * A solver that differs from this one in one option. The names are those of the command line, and the value
     * is read from its {@code toString()}, so it may be a string, a number, a boolean or a path.
     *
     * @throws JalsolveException if the name is unknown or the value is not allowed
     */
    public Solver with(String name, Object value) {
        try {
            Option<?> option = OptionNames.find(name)
                    .orElseThrow(() -> new JalsolveException("option " + name + " belongs to another solver"));
            if (option == Option.OPTION_FILE_NAME) {
                throw new JalsolveException("option " + name + ": only the command line reads option files");
            }
            return new Solver(options.withText(option, value.toString()));
        } catch (InputException refusal) {
            throw new JalsolveException(refusal);
        }
    }

    /**
     * A solver whose Lagrangian is made from this penalty. It takes the place of the option {@code penalty}, and like
     * that cannot be combined with {@code lagrangian}.
     *
     * @throws JalsolveException if a sample of its values shows that it is not what {@link Penalty} asks for
     */
    public Solver withPenalty(Penalty penalty) {
        try {
            OwnPenalty own = new OwnPenalty(new CallersTerm(Objects.requireNonNull(penalty)));
            return new Solver(options.with(Option.PENALTY, Optional.of(own)));
        } catch (CallerFailure failure) {
            throw failure.thrown;
        } catch (InputException refusal) {
            throw new JalsolveException("the penalty, " + refusal.getMessage());
        }
    }

    /**
     * Solves the model in an .nl file, with the names of the .col and .row files beside it. Writes no .sol file.
     *
     * @throws JalsolveException if the file cannot be read, or the options cannot be applied to it
     */
    public Result solve(Path nlFile) {
        return solve(nlFile, new Monitor());
    }

    /** As {@link #solve(Path)}, under a monitor. */
    public Result solve(Path nlFile, Monitor monitor) {
        Objects.requireNonNull(nlFile);
        return run(job -> job.solve(nlFile), monitor);
    }

    /**
     * Solves a model of the caller's own functions.
     *
     * @throws JalsolveException if the model's parts do not fit together, or the options cannot be applied to it
     */
    public Result solve(Model model) {
        return solve(model, new Monitor());
    }

    /** As {@link #solve(Model)}, under a monitor. */
    public Result solve(Model model, Monitor monitor) {
        Objects.requireNonNull(model);
        return run(
                job -> {
                    Problem problem = model.parts.problem();
                    return job.solve("Java model", problem, model.parts.discrete, model.questions(problem));
                },
                monitor);
    }

    private Result run(Function<Job, Outcome> solve, Monitor monitor) {
        try (Watch watch = new Watch(monitor)) {
            Job job = new Job(options, watch.budget, watch);
            Outcome outcome = solve.apply(job);
            return new Result(
                    outcome,
                    job.report(outcome).map("There is no report: "::concat).orElse(""));
        } catch (CallerFailure failure) {
            throw failure.thrown;
        } catch (InputException refusal) {
            throw new JalsolveException(refusal);
        }
    }
}
