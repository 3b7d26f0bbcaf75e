package org.jalsolve.front.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.Trial;
import org.jalsolve.front.run.Job;
import org.jalsolve.front.run.LoadedModel;
import org.jalsolve.front.run.Loader;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.NlReader;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Status;

/**
 * Runs the variants on one model after another, and times them fairly. Code is slow until the JVM has compiled
 * it, so untimed runs come first, and quick runs are repeated in turns.
 */
final class ComparisonRunner {
    /** About what the JVM needs to compile the loops that a model exercises. */
    private static final double WARM_UP_SECONDS = 1;

    /** A small first model needs many rounds to get its code compiled; later ones find that done. */
    private static final int FIRST_WARM_UP_ROUNDS = 30;

    /** One pause of the collector or the compiler can double a run this short. */
    private static final double QUICK_SECONDS = 0.2;

    private static final int REPEATS = 2;

    private final List<Variant> variants;
    private final Budget clock;
    private final ProgressBar progress;
    private int warmUpRounds = FIRST_WARM_UP_ROUNDS;

    ComparisonRunner(List<Variant> variants, Budget clock, ProgressBar progress) {
        this.variants = variants;
        this.clock = clock;
        this.progress = progress;
    }

    /** A trial for each variant, or for the first few if the clock is cancelled. */
    List<Trial> on(Path file) {
        NlModel model;
        try {
            model = NlReader.read(file, variants.get(0).options().get(Option.OBJNO));
        } catch (RuntimeException | VirtualMachineError failure) {
            progress.advance(variants.size());
            return variants.stream()
                    .map(variant -> failed(file, variant, failure))
                    .toList();
        }
        progress.show(file + ", warming up");
        warmUp(file, model);
        List<Trial> trials = new ArrayList<>();
        for (Variant variant : variants) {
            progress.show(file + ", " + variant.name());
            Trial trial = run(file, model, variant, Double.POSITIVE_INFINITY);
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
        for (int k = 0; k < warmUpRounds * variants.size() && clock.elapsedSeconds() < end; k++) {
            run(file, model, variants.get(k % variants.size()), end - clock.elapsedSeconds());
        }
        warmUpRounds = 1;
    }

    private void repeatQuickRuns(Path file, NlModel model, List<Trial> trials) {
        for (int k = 0; k < REPEATS * trials.size(); k++) {
            int s = k % trials.size();
            Trial best = trials.get(s);
            if (best.status().isPresent() && best.seconds() < QUICK_SECONDS) {
                Trial again = run(file, model, variants.get(s), Double.POSITIVE_INFINITY);
                trials.set(s, again.status().equals(best.status()) && again.seconds() < best.seconds() ? again : best);
            }
        }
    }

    /** Each run has an evaluator of its own, so that none profits from what another has prepared. Making it is not timed. */
    private Trial run(Path file, NlModel model, Variant variant, double mostSeconds) {
        Options options = variant.options();
        try (LoadedModel loaded = Loader.load(file, model, options, null, Observer.NONE)) {
            double limit = Math.min(mostSeconds, options.get(Option.MAX_WALL_TIME));
            Job job = new Job(options.with(Option.MAX_WALL_TIME, limit), clock.restarted(), Observer.NONE);
            return Trial.of(variant.name(), job.solve(file.toString(), loaded));
        } catch (RuntimeException | VirtualMachineError | AssertionError failure) {
            return failed(file, variant, failure);
        }
    }

    private static Trial failed(Path file, Variant variant, Throwable failure) {
        String words = failure instanceof InputException ? String.valueOf(failure.getMessage()) : failure.toString();
        return Trial.failed(file.toString(), variant.name(), words);
    }
}
