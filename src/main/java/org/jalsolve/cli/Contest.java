package org.jalsolve.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.nl.NlModel;
import org.jalsolve.nl.NlReader;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Budget;
import org.jalsolve.problem.InputException;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Status;
import org.jalsolve.report.Trial;
import org.jalsolve.run.Job;
import org.jalsolve.run.Loader;
import org.jalsolve.run.Task;

/**
 * Runs the contenders on one model after another, and times them fairly. Code is slow until the JVM has compiled
 * it, so untimed runs come first, and quick runs are repeated in turns.
 */
final class Contest {
    /** About what the JVM needs to compile the loops that a model exercises. */
    private static final double WARM_UP_SECONDS = 1;

    /** A small first model needs many rounds to get its code compiled; later ones find that done. */
    private static final int FIRST_WARM_UP_ROUNDS = 30;

    /** One pause of the collector or the compiler can double a run this short. */
    private static final double QUICK_SECONDS = 0.2;

    private static final int REPEATS = 2;

    private final List<Contender> contenders;
    private final Budget clock;
    private final ProgressBar progress;
    private int warmUpRounds = FIRST_WARM_UP_ROUNDS;

    Contest(List<Contender> contenders, Budget clock, ProgressBar progress) {
        this.contenders = contenders;
        this.clock = clock;
        this.progress = progress;
    }

    /** A trial for each contender, or for the first few if the clock is cancelled. */
    List<Trial> on(Path file) {
        NlModel model;
        try {
            model = NlReader.read(file, contenders.get(0).options().get(Option.OBJNO));
        } catch (RuntimeException | VirtualMachineError failure) {
            progress.advance(contenders.size());
            return contenders.stream()
                    .map(contender -> failed(file, contender, failure))
                    .toList();
        }
        progress.show(file + ", warming up");
        warmUp(file, model);
        List<Trial> trials = new ArrayList<>();
        for (Contender contender : contenders) {
            progress.show(file + ", " + contender.name());
            Trial trial = run(file, model, contender, Double.POSITIVE_INFINITY);
            if (trial.status().equals(Optional.of(Status.INTERRUPTED))) {
                return trials;
            }
            trials.add(trial);
            progress.advance(1);
        }
        repeatQuickRuns(file, model, trials);
        return trials;
    }

    private void warmUp(Path file, NlModel model) {
        double end = clock.elapsedSeconds() + WARM_UP_SECONDS;
        for (int k = 0; k < warmUpRounds * contenders.size() && clock.elapsedSeconds() < end; k++) {
            run(file, model, contenders.get(k % contenders.size()), end - clock.elapsedSeconds());
        }
        warmUpRounds = 1;
    }

    private void repeatQuickRuns(Path file, NlModel model, List<Trial> trials) {
        for (int k = 0; k < REPEATS * trials.size(); k++) {
            int s = k % trials.size();
            Trial best = trials.get(s);
            if (best.status().isPresent() && best.seconds() < QUICK_SECONDS) {
                Trial again = run(file, model, contenders.get(s), Double.POSITIVE_INFINITY);
                trials.set(s, again.status().equals(best.status()) && again.seconds() < best.seconds() ? again : best);
            }
        }
    }

    /** Each run has an evaluator of its own, so that none profits from what another has prepared. Making it is not timed. */
    private Trial run(Path file, NlModel model, Contender contender, double mostSeconds) {
        Options options = contender.options();
        try (Task task = Loader.load(file, model, options, null, Observer.NONE)) {
            double limit = Math.min(mostSeconds, options.get(Option.MAX_WALL_TIME));
            Job job = new Job(options.with(Option.MAX_WALL_TIME, limit), clock.restarted(), Observer.NONE);
            return Trial.of(contender.name(), job.solve(file.toString(), task));
        } catch (RuntimeException | VirtualMachineError | AssertionError failure) {
            return failed(file, contender, failure);
        }
    }

    private static Trial failed(Path file, Contender contender, Throwable failure) {
        String words = failure instanceof InputException ? String.valueOf(failure.getMessage()) : failure.toString();
        return Trial.failed(file.toString(), contender.name(), words);
    }
}
