package org.jalsolve.solve.plan;

import java.util.List;
import org.jalsolve.solve.engine.core.OtherMinima;
import org.jalsolve.solve.engine.core.StartingPoint.Recipe;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.engine.core.Strategy.Opening;
import org.jalsolve.solve.metric.Scales;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.settings.RetrySettings;

/**
 * The attempts on one smooth problem. A policy is a table that is read from the top: a line gives an attempt if its
 * condition holds after the attempts so far, and the best result stands. Two more lines are read after every attempt: a
 * better point becomes a start, and a near miss is polished.
 *
 * @param seeksProof whether this is the user's own solve, in which a failure is followed by attempts to show infeasibility
 * @param ignoresObjective whether any feasible point will do
 * @param surplus over-determined rows, whose contradiction spares all random starts but a short one
 */
public record Policy(List<Line> lines, boolean seeksProof, boolean ignoresObjective, List<Integer> surplus) {
    /** One line of a table. A random one starts from a new point near the start, for as long as its condition holds. */
    public record Line(When when, Strategy strategy, boolean isRandom) {
        Line(When when, Strategy strategy) {
            this(when, strategy, false);
        }
    }

    /** The conditions. Each also needs iterations and time to be left. */
    public enum When {
        /** As many equalities as free variables, and no feasible point yet. */
        SQUARE,
        /** The caller has multipliers to start from. */
        WARM,
        /** The same, or the start itself shows that it is near a solution. */
        WARM_OR_NEAR,
        /** The last attempt has left the best point so far, and more cold attempts are allowed. It is feasible, or the
         * attempt stalled there, perhaps because the scales of its start no longer fitted. */
        BETTER_POINT,
        /** The last attempt met the tolerance on its own form of the model, and narrowly misses it on the user's. */
        NEAR_MISS,
        /** No attempt has been conclusive, and the cold ones allowed are not used up. */
        UNSOLVED,
        /** The model is solved, and a second opinion is wanted. That starts at random if the other minima lie elsewhere. */
        SOLVED;

        boolean holds(Stage stage) {
            RetrySettings retries = stage.task.settings().retries();
            return switch (this) {
                case SQUARE ->
                    stage.problem.n() > 0
                            && stage.problem.rows().equalities() > 0
                            && stage.problem.degreesOfFreedom() == 0
                            && !stage.hasFeasiblePoint();
                case WARM -> retries.warmStart() && !stage.isConclusive();
                case WARM_OR_NEAR -> !stage.isConclusive() && (stage.readsNearStart(WARM_START) || retries.warmStart());
                case BETTER_POINT ->
                    stage.isBest(stage.latest())
                            && (stage.latest().quality() == Quality.FEASIBLE
                                    || stage.latest().hasStalledInfeasible())
                            && UNSOLVED.holds(stage);
                case NEAR_MISS ->
                    stage.latest().evidence().claim() == Quality.OPTIMAL
                            && stage.isBest(stage.latest())
                            && stage.latest().verdict().undoubted().quality() != Quality.OPTIMAL
                            && stage.latest().verdict().undoubted().errors().largest()
                                    <= NEAR
                                            * stage.task
                                                    .settings()
                                                    .attempt()
                                                    .tolerances()
                                                    .optimality();
                case UNSOLVED ->
                    !stage.isConclusive()
                            && stage.coldAttempts < retries.attempts()
                            && (stage.coldAttempts < 2
                                    || (double) stage.iterations() * (stage.problem.n() + stage.problem.m())
                                            < SMALL_MODEL_WORK);
                case SOLVED ->
                    stage.hasMinimum()
                            && switch (retries.secondOpinion()) {
                                case NEVER -> false;
                                case IF_PROMISING ->
                                    stage.otherMinima != OtherMinima.NO_SIGN && stage.operations < CHEAP_OPERATIONS;
                                case ALWAYS -> true;
                            };
            };
        }

        /** The most iterations of an attempt on this condition. */
        long iterations(Stage stage) {
            return this == SOLVED
                    ? 2 * stage.iterations() + SPARE_ITERATIONS
                    : this == NEAR_MISS ? LAST_ITERATIONS : Integer.MAX_VALUE;
        }
    }

    /** A third cold attempt, or a later one, is made only while iterations times variables and rows stay below this. */
    private static final double SMALL_MODEL_WORK = 2e6;

    /** About a twentieth of a second's work. */
    private static final double CHEAP_OPERATIONS = 2e8;

    /** A second opinion may take twice the iterations so far, and this many more. */
    private static final int SPARE_ITERATIONS = 50;

    /** A miss by up to this factor is near, and gets so many more iterations. */
    private static final double NEAR = 1e3;

    private static final int LAST_ITERATIONS = 10;

    private static final Recipe USUAL = new Recipe(0.01, Scales.USUAL);

    /** Its push only moves a start off a bound that it lies on. */
    private static final Strategy NEWTON =
            new Strategy("Newton's method", new Recipe(1e-10, Scales.NONE), Opening.NEWTON, 0, false, 50);

    private static final Strategy WARM_START =
            new Strategy("a warm start", new Recipe(1e-13, Scales.USUAL), Opening.WARM, 0.1, true, 30);
    private static final Strategy FROM_PARENT =
            new Strategy("a start at the parent node", new Recipe(1e-4, Scales.USUAL), Opening.WARM, 0.1, true, 15);
    private static final Strategy COLD = new Strategy("a cold start", USUAL, Opening.COLD, 0.1, true, 200);
    private static final Strategy RANDOM = new Strategy("a random start", USUAL, Opening.IN_PLACE, 0.1, true, 200);
    private static final Strategy WEAK_BARRIER =
            new Strategy("a weak barrier", USUAL, Opening.IN_PLACE, 1e-4, false, 200);

    private static final Strategy FROM_CERTIFICATE = new Strategy(
            "a start at the certificate", new Recipe(1e-4, Scales.USUAL), Opening.IN_PLACE, 1e-4, true, 200);

    static final Line POLISH = new Line(
            When.NEAR_MISS,
            new Strategy("a tighter tolerance", WARM_START.recipe(), Opening.WARM, 0.1, true, LAST_ITERATIONS));

    static final Line FROM_BEST = new Line(
            When.BETTER_POINT,
            new Strategy(
                    "a start at the best point", new Recipe(1e-6, Scales.UNLIMITED), Opening.IN_PLACE, 0.1, true, 200));

    /** The user's own solve. */
    public static final Policy THOROUGH = of(
                    new Line(When.SQUARE, NEWTON),
                    new Line(When.WARM_OR_NEAR, WARM_START),
                    new Line(When.UNSOLVED, COLD),
                    new Line(When.UNSOLVED, RANDOM, true),
                    new Line(When.SOLVED, WEAK_BARRIER))
            .seekingProof();

    /** One start of a multistart search, which draws its own random points. */
    public static final Policy ONE_OF_MANY = of(
            new Line(When.SQUARE, NEWTON),
            new Line(When.WARM, WARM_START),
            new Line(When.UNSOLVED, COLD),
            new Line(When.SOLVED, WEAK_BARRIER));

    /** A problem close to one that was just solved: a tighter relaxation or a branch of complementarity conditions. */
    public static final Policy NEIGHBOUR = of(new Line(When.WARM, WARM_START), new Line(When.UNSOLVED, COLD));

    /** A node of a search over integers. Failure costs little, since the node is then branched. */
    public static final Policy NODE = of(new Line(When.WARM, FROM_PARENT), new Line(When.UNSOLVED, COLD));

    /** A point that a global search chose for its basin, out of which the usual barrier would push it. */
    public static final Policy STAY_NEAR = of(new Line(When.UNSOLVED, WEAK_BARRIER));

    /** A trial of whether some rows can hold together, from the point that has shown a few more to conflict. */
    public static final Policy TRIAL = of(new Line(When.UNSOLVED, FROM_CERTIFICATE));

    /** Such a trial from any other point. */
    public static final Policy ONE_ATTEMPT = of(new Line(When.UNSOLVED, COLD));

    /** Runs without the objective, after a claim so far out that rounding hides the rows, or a refused certificate. */
    static final Policy WITNESS = new Policy(
            List.of(new Line(When.UNSOLVED, COLD), new Line(When.UNSOLVED, RANDOM, true)), false, true, List.of());

    private static Policy of(Line... lines) {
        return new Policy(List.of(lines), false, false, List.of());
    }

    private Policy seekingProof() {
        return new Policy(lines, true, false, surplus);
    }

    public Policy withSurplus(List<Integer> rows) {
        return new Policy(lines, seeksProof, ignoresObjective, rows);
    }
}
