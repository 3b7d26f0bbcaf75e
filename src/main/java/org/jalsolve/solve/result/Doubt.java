package org.jalsolve.solve.result;

/**
 * What keeps the judge from granting a claim. The plan knows which attempts may settle it.
 *
 * @param ifDispelled the verdict that holds once they have found nothing against the claim
 * @param blur how large a violation rounding could hide at the point
 */
public record Doubt(Kind kind, Verdict ifDispelled, double blur) {
    /** A claim may have several of the first three kinds, which are then settled in this order. */
    public enum Kind {
        /** The point lies on a plateau, beyond which it goes further down. */
        PLATEAU,
        /** The point lies so far out that rounding may hide a violation, and no plainly feasible one is known. */
        FAR_OUT,
        /** The point solves one branch of the complementarity conditions, and another may lead down from it. */
        OTHER_BRANCHES,
        /** The claim is not true of the model as it stands, which presolve may have rounded. */
        UNCONFIRMED
    }
}
