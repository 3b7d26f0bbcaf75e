package org.jalsolve.model.nl;

import org.jalsolve.model.problem.Bounds;
import org.jalsolve.numerics.support.Vectors;

/**
 * The b or the r segment.
 *
 * @param complements for each row, the variable that it complements, or -1
 */
record BoundRecords(Bounds bounds, int[] complements) {
    /** Reads the segment, whose records may complement any of so many variables. */
    static BoundRecords read(Tokens in, int count, int variables) {
        in.endRecord();
        double[] lower = Vectors.filled(count, Double.NEGATIVE_INFINITY);
        double[] upper = Vectors.filled(count, Double.POSITIVE_INFINITY);
        int[] complements = Vectors.filled(count, -1);
        for (int k = 0; k < count; k++) {
            char kind = in.boundKind();
            if (kind < '0' || kind > (variables > 0 ? '5' : '4')) {
                throw in.error("expected the kind of a bound, found " + Tokens.shown(kind));
            }
            if (kind == '0' || kind == '2' || kind == '4') {
                lower[k] = in.number("a bound");
            }
            if (kind == '0' || kind == '1' || kind == '4') {
                upper[k] = kind == '4' ? lower[k] : in.number("a bound");
            }
            if (kind == '5') {
                complements[k] = complement(in, variables);
            }
            in.endRecord();
        }
        return new BoundRecords(Bounds.of(lower, upper), complements);
    }

    /** The flags repeat which bounds the variable has. This one index of the format counts from 1. */
    private static int complement(Tokens in, int variables) {
        in.code(3, "the kind of complementarity");
        int variable = in.integer();
        if (variable < 1 || variable > variables) {
            throw in.error("the constraint complements variable " + variable + " of " + variables + ", counted from 1");
        }
        return variable - 1;
    }
}
