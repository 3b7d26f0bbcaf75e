package org.jalsolve.front.report;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.TreeState;

/** The notes, attempts, iterations and nodes of a solve, in bounded memory. */
class History implements Observer {
    /**
     * An iteration in the whole solve.
     *
     * @param place its number, counted on through local solves that each count from 0
     * @param attempt how many attempts had begun
     */
    record Step(long place, int attempt, Iteration iteration) {}

    /** An attempt that got as far as its first point. */
    record Attempt(String strategy, Step first, Step last) {}

    /** A solve writes a handful; the limit is for a search that would write some at each start. */
    static final int MOST_NOTES = 100;

    private final List<String> notes = new ArrayList<>();
    private final List<Attempt> attempts = new ArrayList<>();
    private final Thinned<Step> steps = new Thinned<>();
    private final Thinned<TreeState> tree = new Thinned<>();
    private String strategy = "";
    private int attemptsBegun;
    private long latestNumber;
    private long stepsBefore;

    @Override
    public synchronized void onNote(String note) {
        if (notes.size() < MOST_NOTES) {
            notes.add(note);
        }
    }

    @Override
    public synchronized void onAttempt(String description) {
        strategy = description;
        attemptsBegun++;
    }

    /** Where the count of steps falls, another local solve has begun. */
    @Override
    public synchronized void onIteration(Iteration iteration) {
        stepsBefore += iteration.number() < latestNumber ? latestNumber + 1 : 0;
        latestNumber = iteration.number();
        Step step = new Step(stepsBefore + latestNumber, attemptsBegun, iteration);
        steps.add(step);
        int last = attempts.size() - 1;
        if (last >= 0 && attempts.get(last).first().attempt() == attemptsBegun) {
            attempts.set(last, new Attempt(strategy, attempts.get(last).first(), step));
        } else if (attemptsBegun > 0 && attempts.size() < Page.MOST_ROWS) {
            attempts.add(new Attempt(strategy, step, step));
        }
    }

    /** The first ones, as many as a table holds. */
    synchronized List<Attempt> attempts() {
        return List.copyOf(attempts);
    }

    @Override
    public synchronized void onNodes(TreeState state) {
        tree.add(state);
    }

    synchronized List<TreeState> tree() {
        return tree.items();
    }

    synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** Every {@link #stride}-th iteration from the first, and the last. */
    synchronized List<Step> steps() {
        return steps.items();
    }

    List<Iteration> iterations() {
        return steps().stream().map(Step::iteration).toList();
    }

    synchronized long stride() {
        return steps.stride();
    }
}
