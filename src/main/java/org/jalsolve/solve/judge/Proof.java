package org.jalsolve.solve.judge;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.problem.Blocks;
import org.jalsolve.model.problem.Problem;

/** Tries to prove that a model has no feasible point, by propagating its bounds through its expressions. */
final class Proof {
    /** Up to so many nodes and coefficients, propagation is too cheap to wait for a failure. */
    static final int CHEAP = 300;

    /** Beyond so many it is left out. */
    static final int COSTLY = 200_000;

    private final Formulation model;
    private boolean mayPropagate;
    private Optional<String> reason;

    Proof(Formulation model, boolean propagates) {
        this.model = model;
        reason = Diagnosis.crossedBounds(model.problem());
        mayPropagate = propagates && reason.isEmpty() && model.functions().isPresent();
    }

    /** The proof in words, if there is one. Propagation is tried once, and only on a model of up to this size. */
    Optional<String> upTo(int size) {
        Functions functions = mayPropagate ? model.functions().orElseThrow() : null;
        if (functions != null && functions.size() <= size) {
            mayPropagate = false;
            Optional<int[]> blamed = Propagator.refute(functions, model.problem(), new boolean[0]);
            if (blamed.isPresent()) {
                String names = named(blamed.get());
                reason = Optional.of(
                        "Propagating the bounds" + (names.isEmpty() ? "" : " through " + names) + " leaves no point.");
            }
        }
        return reason;
    }

    /** The inequalities come first, since the equations mostly just connect them. */
    private String named(int[] rows) {
        Problem problem = model.problem();
        int[] ranked = IntStream.of(rows)
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> problem.rows().isEquality(i))
                        .thenComparing(i -> i))
                .mapToInt(Integer::intValue)
                .toArray();
        return Blocks.describe(ranked, problem.names()::row);
    }
}
