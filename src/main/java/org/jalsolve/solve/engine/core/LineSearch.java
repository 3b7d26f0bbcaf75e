package org.jalsolve.solve.engine.core;

import org.jalsolve.solve.result.Budget;

/** What the searches of both methods share: halving until a point passes, and doubling while the merit falls. */
public abstract class LineSearch {
    private static final int HALVINGS = 40;
    private static final int DOUBLINGS = 10;

    /** The length that is being tried. A correction or a doubling may change it. */
    protected double alpha;

    protected int trials;

    private final Budget budget;
    private double first = Double.NaN;

    protected LineSearch(Budget budget) {
        this.budget = budget;
    }

    /** Moves the iterate to the point of length α if that passes, and tells whether it did. */
    protected abstract boolean tryLength();

    /** Makes a spare point at this multiple of the full step, and returns its merit: infinite if there is no such point. */
    protected abstract double meritFurther(double multiple);

    /** The spare point becomes the trial point. */
    protected abstract void takeFurther();

    /** Tries this length and then its halves. If none passes, α is 0. */
    protected final boolean backtrack(double longest) {
        first = longest;
        for (int cuts = 0; cuts < HALVINGS && !budget.isSpent(); cuts++) {
            alpha = Math.scalb(first, -cuts);
            trials = cuts + 1;
            if (tryLength()) {
                return true;
            }
        }
        alpha = 0;
        return false;
    }

    /** Doubles a full step of this merit for as long as the merit falls, and returns the multiple that it has reached. */
    protected final double extend(double merit) {
        double least = merit;
        double multiple = 1;
        for (int k = 0; k < DOUBLINGS; k++) {
            double further = meritFurther(2 * multiple);
            if (!(further < least)) {
                break;
            }
            least = further;
            multiple *= 2;
            takeFurther();
        }
        return multiple;
    }

    /** The length of the last step, 0 before the first and after a failed search. */
    public final double alpha() {
        return alpha;
    }

    /** That length as a share of the first one tried. */
    public final double share() {
        return alpha / first;
    }
}
