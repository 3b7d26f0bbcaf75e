package org.jalsolve.solve.engine.primaldual;

import org.jalsolve.solve.engine.core.Barrier;

/**
 * Lets a crawling run take a few full Newton steps on trust, and undoes them unless they end below where
 * they began (Chamberlain, Powell, Lemaréchal and Pedersen, Math. Programming Study 16, 1982). In a long
 * curved valley such steps leave the floor and come back to it much further on. With rows, the filter and the second-order corrections do this job.
 */
final class Watchdog {
    /** A run is crawling once the search has cut this many steps of one subproblem. */
    private static final int FIRST_PATIENCE = 10;

    private static final int TRUSTED_STEPS = 10;

    private final Subproblem sub;
    private final Iterate saved;
    private final Barrier.Multipliers savedZ;
    private int patience = FIRST_PATIENCE;
    private int cuts;
    private int stepsLeft;
    private double merit;

    Watchdog(Subproblem sub) {
        this.sub = sub;
        saved = new Iterate(sub.unknowns.size, sub.m);
        savedZ = sub.barrier.new Multipliers();
    }

    /** Whether the iterate is the result of steps that may yet be undone. */
    boolean isWatching() {
        return stepsLeft > 0;
    }

    /** The subproblem has changed, so the cuts so far say nothing. */
    void restartCount() {
        cuts = 0;
    }

    /** Begins to watch if the run is crawling. */
    void beforeStep(boolean shifted) {
        if (stepsLeft == 0 && cuts >= patience && sub.m == 0 && !shifted) {
            saved.set(sub.at);
            savedZ.save();
            merit = sub.merit(sub.at);

            stepsLeft = TRUSTED_STEPS;
        }
    }

    /** Tells whether the steps on trust have been undone. */
    boolean afterStep(boolean moved, boolean cut) {
        if (!isWatching()) {
            cuts += cut ? 1 : 0;
        } else if (moved && sub.merit(sub.at) < merit) {
            stepsLeft = 0;
            patience = Math.max(FIRST_PATIENCE, patience / 2);
        } else if (!moved || --stepsLeft == 0) {
            sub.at.set(saved);
            savedZ.restore();
            sub.problem.differentiate(sub.at);
            stepsLeft = 0;
            cuts = 0;
            patience *= 2;
            return true;
        }
        return false;
    }
}
