package org.jalsolve.report;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.result.Iteration;
import org.jalsolve.result.TreeState;

/** The notes, iterations and nodes of a solve, in bounded memory.  */
final class History {

    /** A solve writes a handful; the limit is for a search that would write some at each start. */
    static final int MOST_NOTES = 100;

    private final List<String> notes = new ArrayList<>();
    private final Thinned<Iteration> iterations = new Thinned<>();
    private final Thinned<TreeState> tree = new Thinned<>();

    synchronized void add(String note) {
        if (notes.size() < MOST_NOTES) {
            notes.add(note);
        }
    }

    synchronized void add(Iteration iteration) {
        iterations.add(iteration);
    }

    synchronized void add(TreeState state) {
        tree.add(state);
    }

    synchronized List<TreeState> tree() {
        return tree.items();
    }

    synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** Every {@link #stride}-th iteration from the first, and the last. */
    synchronized List<Iteration> iterations() {
        return iterations.items();
    }

    synchronized long stride() {
        return iterations.stride();
    }
}
