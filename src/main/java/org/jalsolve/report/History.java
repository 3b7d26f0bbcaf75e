package org.jalsolve.report;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.result.Iteration;
import org.jspecify.annotations.Nullable;

/** The notes and iterations of a solve, in bounded memory. A long solve is thinned evenly and keeps both its ends. */
final class History {
    /** More points than a plot has pixels. */
    static final int MOST_ITERATIONS = 1000;

    /** A solve writes a handful; the limit is for a search that would write some at each start. */
    static final int MOST_NOTES = 100;

    private final List<String> notes = new ArrayList<>();
    private final List<Iteration> kept = new ArrayList<>();
    private @Nullable Iteration latest;
    private long count;
    private long stride = 1;

    synchronized void add(String note) {
        if (notes.size() < MOST_NOTES) {
            notes.add(note);
        }
    }

    synchronized void add(Iteration iteration) {
        if (count % stride == 0 && kept.size() == MOST_ITERATIONS) {
            for (int k = 0; k < MOST_ITERATIONS / 2; k++) {
                kept.set(k, kept.get(2 * k));
            }
            kept.subList(MOST_ITERATIONS / 2, MOST_ITERATIONS).clear();
            stride *= 2;
        }
        boolean keeps = count++ % stride == 0;
        if (keeps) {
            kept.add(iteration);
        }
        latest = keeps ? null : iteration;
    }

    synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** Every {@link #stride}-th iteration from the first, and the last. */
    synchronized List<Iteration> iterations() {
        List<Iteration> all = new ArrayList<>(kept);
        if (latest != null) {
            all.add(latest);
        }
        return all;
    }

    synchronized long stride() {
        return stride;
    }
}
