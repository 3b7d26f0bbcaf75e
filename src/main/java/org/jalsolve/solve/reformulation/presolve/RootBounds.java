package org.jalsolve.solve.reformulation.presolve;

import static java.lang.Math.max;
import static java.lang.Math.min;

import org.jalsolve.model.expr.Substitution;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;

/**
 * The bounds that all the variables of each tree put on its root. They may be crossed.
 *
 * @param lowerOwner for each root, the variable whose bound gave it its lower one, or -1 if it has none
 */
record RootBounds(Bounds bounds, int[] lowerOwner, int[] upperOwner) {
    /** Each variable has to lie within both the implied bounds and the given ones. */
    static RootBounds of(Substitution map, Bounds implied, Bounds given) {
        int roots = map.variables();
        RootBounds result = new RootBounds(Bounds.none(roots), Vectors.filled(roots, -1), Vectors.filled(roots, -1));
        for (int j = 0; j < given.size(); j++) {
            if (map.target()[j] >= 0) {
                double fromLower = map.invert(j, max(implied.lower()[j], given.lower()[j]));
                double fromUpper = map.invert(j, min(implied.upper()[j], given.upper()[j]));
                boolean rises = map.factor()[j] > 0;
                result.tighten(map.target()[j], j, rises ? fromLower : fromUpper, rises ? fromUpper : fromLower);
            }
        }
        return result;
    }

    private void tighten(int root, int owner, double lower, double upper) {
        if (lower > bounds.lower()[root]) {
            bounds.lower()[root] = lower;
            lowerOwner[root] = owner;
        }
        if (upper < bounds.upper()[root]) {
            bounds.upper()[root] = upper;
            upperOwner[root] = owner;
        }
    }

    /** The variable whose bound a root's multiplier presses against, or -1. */
    int owner(int root, double multiplier) {
        return multiplier > 0 ? lowerOwner[root] : upperOwner[root];
    }
}
