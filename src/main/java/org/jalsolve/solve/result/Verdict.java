package org.jalsolve.solve.result;

import java.util.Optional;

/**
 * What a point is, on the user's own model. Only the judge makes a verdict, and nothing changes one.
 *
 * @param reason what decided it, for people; it may be empty
 * @param doubt why the verdict says less than the evidence claimed
 */
public record Verdict(Quality quality, Solution solution, String reason, Optional<Doubt> doubt)
        implements Ranking.Candidate {
    @Override
    public double objective() {
        return solution.objective();
    }

    @Override
    public Errors errors() {
        return solution.errors();
    }

    /** The verdict that holds if every doubt is dispelled. */
    public Verdict undoubted() {
        return doubt.isPresent() ? doubt.get().ifDispelled().undoubted() : this;
    }

    public boolean has(Doubt.Kind kind) {
        return doubt.isPresent() && doubt.get().kind() == kind;
    }
}
