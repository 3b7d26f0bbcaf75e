package org.jalsolve.solve.judge;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.Interval;
import org.jalsolve.model.interval.Propagator;
import org.jalsolve.model.interval.RowSlack;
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
        if (functions != null && functions.graph().size() + functions.linear().size() <= size) {
            mayPropagate = false;
            Interval[] rows =
                    RowSlack.usual(model.problem().m()).ranges(model.problem().rows());
            Propagator propagator = new Propagator(new Circuit(functions, rows, 0), rows);
            if (!propagator.start(Interval.box(model.problem().variables()), Double.POSITIVE_INFINITY)) {
                String names = named(propagator.blamedRows());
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
