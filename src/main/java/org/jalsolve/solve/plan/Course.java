package org.jalsolve.solve.plan;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A rule for what to try next. A course only chooses: the loop asks the outermost one for its next step, and carries that
 * out. Most courses are made of parts that are courses themselves, down to single steps.
 */
abstract class Course {
    private @Nullable Entry outcome;

    /** Empty once the course has ended. */
    abstract Optional<Step> next();

    /** Ends the course, with the entry that stands for all of it. */
    final Optional<Course> end(Entry entry) {
        outcome = entry;
        return Optional.empty();
    }

    final boolean hasEnded() {
        return outcome != null;
    }

    /** A course of parts, each chosen by how the one before it ended. */
    abstract static class Sequence extends Course {
        private @Nullable Course part;

        abstract Course first();

        /** The part that follows one which has ended so, or else {@link #end}. */
        abstract Optional<Course> after(Entry last);

        @Override
        final Optional<Step> next() {
            Course current = part == null ? first() : part;
            Optional<Step> step = current.next();
            while (step.isEmpty() && !hasEnded()) {
                current = after(Objects.requireNonNull(current.outcome)).orElse(current);
                step = hasEnded() ? step : current.next();
            }
            part = current;
            return step;
        }
    }
}
