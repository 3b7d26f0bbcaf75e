package org.jalsolve.solve.engine.primaldual;

/** Watches for a run of steps that together are no longer than some length. */
final class ShortSteps {
    private final int steps;
    private final double length;
    private int counted;
    private double covered;

    /** @param length in full Newton steps */
    ShortSteps(int steps, double length) {
        this.steps = steps;
        this.length = length;
    }

    /** Takes in a step, and tells whether it completes such a run. The count then begins again. */
    boolean endWith(double alpha) {
        counted++;
        covered += alpha;
        boolean isComplete = covered <= length && counted >= steps;
        if (isComplete || covered > length) {
            restart();
        }
        return isComplete;
    }

    void restart() {
        counted = 0;
        covered = 0;
    }
}
