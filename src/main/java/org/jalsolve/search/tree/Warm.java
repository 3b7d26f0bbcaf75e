package org.jalsolve.search.tree;

import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.lp.Basis;
import org.jspecify.annotations.Nullable;

/** Where a relaxation starts: a local solve at a point with its multipliers, and a linear program at a basis. */
public record Warm(Start start, @Nullable Basis basis) {
    private static final double[] NONE = {};

    public Warm(Start start) {
        this(start, null);
    }

    /** A point without multipliers. */
    public static Warm at(double[] x, @Nullable Basis basis) {
        return new Warm(new Start(x, NONE, NONE), basis);
    }
}
