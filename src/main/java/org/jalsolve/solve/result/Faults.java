package org.jalsolve.solve.result;

import java.util.List;
import java.util.Optional;
import org.jalsolve.solve.result.Findings.Conflict;
import org.jalsolve.solve.result.Findings.Member;

/**
 * What a solve has found wrong with the model.
 *
 * @param obstacles the limits that the certificate of an infeasible ending weighs, ranked as those of a conflict are
 * @param repair what {@code feasrelax} has changed, if it has found a point
 */
public record Faults(
        Structure structure, List<Member> obstacles, Optional<Conflict> conflict, Optional<Repair> repair) {
    /**
     * The changes that make a model feasible.
     *
     * @param penalty the weighted sum of their sizes, or of the squares
     * @param changes the one with the largest part of that sum first
     */
    public record Repair(double penalty, List<Change> changes) {}

    /** One bound, or the right-hand side of an equality, and where it has moved. */
    public record Change(Member member, double from, double to) {}

    public Faults with(Structure found) {
        return new Faults(found, obstacles, conflict, repair);
    }

    public Faults withObstacles(List<Member> found) {
        return new Faults(structure, found, conflict, repair);
    }

    public Faults with(Conflict found) {
        return new Faults(structure, obstacles, Optional.of(found), repair);
    }

    public Faults with(Repair found) {
        return new Faults(structure, obstacles, conflict, Optional.of(found));
    }

    public boolean isEmpty() {
        return structure.isSound() && obstacles.isEmpty() && conflict.isEmpty() && !hasChanges();
    }

    /** Whether the point is that of another model than the user's. */
    public boolean hasChanges() {
        return repair.isPresent() && !repair.get().changes().isEmpty();
    }
}
