package org.jalsolve.solve.plan;

import java.util.List;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.engine.core.StartingPoint.Recipe;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.engine.core.Strategy.Opening;
import org.jalsolve.solve.metric.Scales;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.RetrySettings;

/**
 * The attempts on one smooth problem. A policy is a table that is read from the top: a line gives an attempt if its
 * condition holds after the attempts so far, and the best result stands. Before each line, a new feasible point becomes a
 * start, and a near miss is polished.
 *
 * @param seeksProof whether a failure is followed by interval propagation, which may prove that no feasible point exists
 * @param ignoresObjective whether any feasible point will do
 */
public record Policy(List<Line> lines, boolean seeksProof, boolean ignoresObjective) {
    /** One line of a table. A random one starts from a new point near the start, for as long as its condition holds. */
    public record Line(When when, Strategy strategy, boolean isRandom) {
        Line(When when, Strategy strategy) {
            this(when, strategy, false);
        }
    }

    /** The conditions. Each also needs iterations and time to be left. */
    public enum When {
        /** Always, on the first line. */
        FIRST,
        /** The caller has multipliers to start from. */
        WARM,
        /** As many equalities as free variables, and no feasible point yet. */
        SQUARE,
        /** So few variables are left free by the equalities that feasibility is most of the problem. */
        FEW_FREE,
        /** The attempts with the objective have found no feasible point, and the last gave no verdict. */
        NO_VERDICT,
        /** The last attempt has left a better feasible point, and it only sought one or more cold attempts are allowed. */
        FEASIBLE,
        /** The last attempt met the tolerance on its own form of the model, and narrowly misses it on the user's. */
        NEAR_MISS,
        /** No attempt has been conclusive, and the cold ones allowed are not used up. */
        UNSOLVED,

        /** The first attempt succeeded, met negative curvature, and was cheap. Another valley may be lower. */
        NONCONVEX;

        boolean holds(Stage stage) {
            RetrySettings retries = stage.task.settings().retries();
            int freedom = stage.problem.degreesOfFreedom();
            return switch (this) {
                case FIRST -> true;
                case WARM -> retries.warmStart();
                case SQUARE -> lacksFeasiblePoint(stage) && freedom == 0;
                case FEW_FREE ->
                    lacksFeasiblePoint(stage)
                            && stage.latest().evidence().cause() != Termination.EVALUATION_ERROR
                            && freedom != 0
                            && freedom <= FEW_FREE_SHARE * stage.problem.n();
                case NO_VERDICT ->
                    UNSOLVED.holds(stage)
                            && !stage.hasFeasiblePoint()
                            && stage.problem.goal() != Problem.Goal.SATISFY
                            && stage.latest().evidence().cause() == Termination.STALLED;
                case FEASIBLE ->
                    stage.isBest(stage.latest())
                            && stage.latest().quality() == Quality.FEASIBLE
                            && (stage.latest().step().strategy.opening().seeksFeasibility() || UNSOLVED.holds(stage));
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
                case NONCONVEX ->
                    retries.secondOpinion()
                            && !stage.isFarOut()
                            && stage.firstWasNonconvexSuccess
                            && stage.operations < CHEAP_OPERATIONS;
            };
        }

        private static boolean lacksFeasiblePoint(Stage stage) {
            return stage.problem.n() > 0 && stage.problem.rows().equalities() > 0 && !stage.hasFeasiblePoint();
        }

        /** The most iterations of an attempt on this condition. */
        long iterations(Stage stage) {
            return this == NONCONVEX
                    ? 2 * stage.firstIterations + SPARE_ITERATIONS
                    : this == NEAR_MISS ? LAST_ITERATIONS : Integer.MAX_VALUE;
        }
    }

    /** A third cold attempt, or a later one, is made only while iterations times variables and rows stay below this. */
    private static final double SMALL_MODEL_WORK = 2e6;

    /** About a fifth of a second's work. */
    private static final double CHEAP_OPERATIONS = 1e9;

    /** A second opinion may take twice the iterations of the first attempt, and this many more. */
    private static final int SPARE_ITERATIONS = 50;

    /** A miss by up to this factor is near, and gets so many more iterations. */
    private static final double NEAR = 1e3;

    private static final int LAST_ITERATIONS = 10;

    /** Feasibility is most of the problem if the equalities leave at most this share of the variables free. */
    private static final double FEW_FREE_SHARE = 0.1;

    private static final Recipe USUAL = new Recipe(0.01, Scales.USUAL);

    /** Only moves a start off a bound that it lies on. */
    private static final Recipe AS_GIVEN = new Recipe(1e-10, Scales.NONE);

    private static final Strategy NEWTON = new Strategy("Newton's method", AS_GIVEN, Opening.NEWTON, 0, false, 50);
    private static final Strategy CAUTIOUS_NEWTON =
            new Strategy("Newton's method, further from the bounds", AS_GIVEN, Opening.CAUTIOUS_NEWTON, 0, false, 50);
    private static final Strategy FEASIBILITY =
            new Strategy("Newton's method for a feasible point", AS_GIVEN, Opening.FEASIBILITY, 0, false, 30);

    private static final Strategy WARM =
            new Strategy("a warm start", new Recipe(1e-13, Scales.USUAL), Opening.WARM, 0.1, true, 30);
    private static final Strategy FROM_PARENT =
            new Strategy("a start at the parent node", new Recipe(1e-4, Scales.USUAL), Opening.WARM, 0.1, true, 15);
    private static final Strategy COLD = new Strategy("a cold start", USUAL, Opening.STIFF, 0.1, true, 200);
    private static final Strategy LEAST_VIOLATION =
            new Strategy("a run without the objective", USUAL, Opening.LEAST_VIOLATION, 0.1, true, 50);
    private static final Strategy RANDOM = new Strategy("a random start", USUAL, Opening.STIFF, 0.1, true, 200);
    private static final Strategy WEAK_BARRIER = new Strategy("a weak barrier", USUAL, Opening.STIFF, 1e-4, false, 200);
    private static final Strategy SMALL_PENALTY =
            new Strategy("a small penalty", new Recipe(0.1, Scales.OBJECTIVE), Opening.SOFT, 0.1, false, 500);

    static final Line POLISH = new Line(
            When.NEAR_MISS,
            new Strategy("a tighter tolerance", WARM.recipe(), Opening.WARM, 0.1, true, LAST_ITERATIONS));

    static final Line FROM_FEASIBLE = new Line(
            When.FEASIBLE,
            new Strategy(
                    "a start at the feasible point",
                    new Recipe(1e-6, Scales.UNLIMITED),
                    Opening.STIFF,
                    0.1,
                    true,
                    200));

    /** The user's own solve. */
    public static final Policy THOROUGH = of(
                    new Line(When.WARM, WARM),
                    new Line(When.SQUARE, NEWTON),
                    new Line(When.SQUARE, CAUTIOUS_NEWTON),
                    new Line(When.UNSOLVED, COLD),
                    new Line(When.FEW_FREE, FEASIBILITY),
                    new Line(When.NO_VERDICT, LEAST_VIOLATION),
                    new Line(When.UNSOLVED, SMALL_PENALTY),
                    new Line(When.UNSOLVED, WEAK_BARRIER),
                    new Line(When.UNSOLVED, RANDOM, true),
                    new Line(When.NONCONVEX, WEAK_BARRIER),
                    new Line(When.NONCONVEX, SMALL_PENALTY))
            .seekingProof();

    /** One start of a multistart search, which draws its own random points. */
    public static final Policy ONE_OF_MANY = of(
            new Line(When.WARM, WARM),
            new Line(When.SQUARE, NEWTON),
            new Line(When.UNSOLVED, COLD),
            new Line(When.UNSOLVED, SMALL_PENALTY),
            new Line(When.NONCONVEX, WEAK_BARRIER),
            new Line(When.NONCONVEX, SMALL_PENALTY));

    /** A problem close to one that was just solved: a tighter relaxation or a branch of complementarity conditions. */
    public static final Policy NEIGHBOUR =
            of(new Line(When.WARM, WARM), new Line(When.UNSOLVED, COLD), new Line(When.UNSOLVED, SMALL_PENALTY));

    /** A node of a search over integers. Failure costs little, since the node is then branched. */
    public static final Policy NODE = of(new Line(When.WARM, FROM_PARENT), new Line(When.UNSOLVED, COLD));

    /** A point that a global search chose for its basin, out of which the usual barrier would push it. */
    public static final Policy STAY_NEAR =
            of(new Line(When.UNSOLVED, WEAK_BARRIER), new Line(When.UNSOLVED, SMALL_PENALTY));

    /** A trial of whether some rows can hold together, in the search for a conflict. */
    public static final Policy TRIAL = of(new Line(When.UNSOLVED, COLD), new Line(When.UNSOLVED, SMALL_PENALTY));

    /** Runs without the objective, after a claim that lies so far out that rounding hides the rows. */
    static final Policy WITNESS = new Policy(
            List.of(
                    new Line(When.FIRST, FEASIBILITY),
                    new Line(When.UNSOLVED, COLD),
                    new Line(When.UNSOLVED, SMALL_PENALTY),
                    new Line(When.UNSOLVED, WEAK_BARRIER),
                    new Line(When.UNSOLVED, RANDOM, true)),
            false,
            true);

    private static Policy of(Line... lines) {
        return new Policy(List.of(lines), false, false);
    }

    private Policy seekingProof() {
        return new Policy(lines, true, false);
    }
}
