package org.jalsolve.solve.judge;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.propagation.Probing;
import org.jalsolve.model.propagation.Propagation;

/**
 * The finding that no feasible point of some region costs less. Only this package makes one, from evidence that it has
 * checked. Others can combine bounds or weaken them, and a search closes nodes by nothing else.
 */
public final class Bound {
    /** From the strongest to the weakest. */
    public enum Grade {
        /** By arithmetic that allows for its rounding. */
        PROVED,
        /** On a convex model, to the tolerances of a solve. */
        CONVEX,
        /** By a local solve of a model that may have better minima. */
        LOCAL
    }

    public static final Bound NONE = new Bound(Double.NEGATIVE_INFINITY, Grade.PROVED);

    private final double cost;
    private final Grade grade;

    Bound(double cost, Grade grade) {
        this.cost = Double.isNaN(cost) ? Double.NEGATIVE_INFINITY : cost;
        this.grade = grade;
    }

    /** Narrows the box. If nothing is left of it, the bound is the cutoff. */
    public static Bound byPropagation(Propagation propagation, Bounds box, double cutoff) {
        return new Bound(propagation.narrow(box, cutoff) ? propagation.leastCost() : cutoff, Grade.PROVED);
    }

    /** The same by probing. */
    public static Bound byProbing(Probing probing, Bounds box, double cutoff) {
        return probing.run(box, cutoff) ? NONE : new Bound(cutoff, Grade.PROVED);
    }

    /** Infinite if the region has no feasible point. */
    public double cost() {
        return cost;
    }

    public Grade grade() {
        return grade;
    }

    public boolean reaches(double cutoff) {
        return cost >= cutoff;
    }

    /** The higher of two bounds on one region, and of equal ones the surer. */
    public Bound and(Bound other) {
        return other.cost > cost || (other.cost == cost && other.grade.compareTo(grade) < 0) ? other : this;
    }

    /** The bound on two regions together. */
    public Bound or(Bound other) {
        return atMost(other.cost).atMost(other.grade);
    }

    public Bound atMost(double most) {
        return most < cost ? new Bound(most, grade) : this;
    }

    public Bound atMost(Grade best) {
        return best.compareTo(grade) > 0 ? new Bound(cost, best) : this;
    }
}
