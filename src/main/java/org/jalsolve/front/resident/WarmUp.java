package org.jalsolve.front.resident;

import static java.io.OutputStream.nullOutputStream;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jalsolve.numerics.host.Memo;
import org.jalsolve.solve.result.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Solves the {@link Workload} while no call is running, so that Java compiles the code that calls use. It has threads
 * of its own, at the lowest priority, and its own folder beside the socket.
 */
final class WarmUp {
    private static final long CLOSING_MILLISECONDS = 1000;

    private final Path folder;
    private final List<Workload.Step> steps;
    private final ToIntFunction<Call> command;
    private volatile int done;
    private volatile long lastActive = System.nanoTime();
    private @Nullable Thread thread;
    private Budget budget = new Budget();

    WarmUp(Path folder, List<Workload.Step> steps, ToIntFunction<Call> command) {
        this.folder = folder;
        this.steps = steps;
        this.command = command;
    }

    /** Goes on with the step that was dropped, if any is left. */
    synchronized void resume() {
        if (!isDone() && !isRunning()) {
            Budget own = new Budget();
            budget = own;
            thread = new Thread(() -> work(own), "jalsolve-warm");
            thread.start();
        }
    }

    /** Drops the present step, and does not wait for that. */
    synchronized void pause() {
        budget.cancel();
    }

    synchronized boolean isRunning() {
        return thread != null && thread.isAlive();
    }

    boolean isDone() {
        return done == steps.size();
    }

    /** When it last stopped, by {@link System#nanoTime}. */
    long lastActive() {
        return lastActive;
    }

    /** Waits a moment for it to remove its files. */
    synchronized void close() {
        pause();
        try {
            if (thread != null) {
                thread.join(CLOSING_MILLISECONDS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void work(Budget own) {
        boolean isPaused = false;
        try {
            if (Idling.IS_AVAILABLE && Idling.lowerThreadPriority()) {
                isPaused = solveSteps(own);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError givenUp) {
            // Calls need no warm-up, and warm the code too.
        } finally {
            for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
                file.delete();
            }
            folder.toFile().delete();
            lastActive = System.nanoTime();
            if (!isPaused) {
                done = steps.size();
            }
        }
    }

    /** Tells whether it was paused before the end. */
    private boolean solveSteps(Budget own) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectory(folder);
        }
        try (CallHost host = new CallHost(folder, false, Memo.NONE)) {
            for (int k = done; k < steps.size(); k++) {
                Workload.Step step = steps.get(k);
                Files.writeString(host.locate(Path.of("model.nl")), step.model().get());
                boolean hasFailed = !own.isSpent() && command.applyAsInt(call(step, own)) != 0;
                if (own.isSpent() || hasFailed) {
                    return !hasFailed;
                }
                done = k + 1;
            }
        }
        return false;
    }

    private Call call(Workload.Step step, Budget own) {
        return new Call(
                folder,
                List.of("model", "-AMPL"),
                Map.of("JALSOLVE_LAUNCHER", step.launcher(), "jalsolve_options", "max_iter=100"),
                nullOutputStream(),
                nullOutputStream(),
                nullOutputStream(),
                () -> {},
                own.restarted());
    }
}
