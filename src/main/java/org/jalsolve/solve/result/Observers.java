package org.jalsolve.solve.result;

/** Tells two observers of every event. */
public record Observers(Observer first, Observer second) implements Observer {
    @Override
    public void onNote(String note) {
        first.onNote(note);
        second.onNote(note);
    }

    @Override
    public void onAttempt(String strategy) {
        first.onAttempt(strategy);
        second.onAttempt(strategy);
    }

    @Override
    public void onIteration(Iteration iteration) {
        first.onIteration(iteration);
        second.onIteration(iteration);
    }

    @Override
    public void onProgress(double share, String state) {
        first.onProgress(share, state);
        second.onProgress(share, state);
    }

    @Override
    public void onNodes(TreeState state) {
        first.onNodes(state);
        second.onNodes(state);
    }
}
