package org.jalsolve.solve.plan;

import java.util.List;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.engine.core.Scales;
import org.jalsolve.solve.engine.core.StartingPoint.Recipe;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.engine.core.Strategy.Opening;
import org.jalsolve.solve.result.Termination;

/**
 * Every retry of the solver. A policy is a table that is read from the top: a line gives an attempt if its condition
 * holds after the attempts so far, and the best result stands. The nested method makes only the first cold attempt.
 *
 * @param seeksProof whether a failure is followed by interval propagation, which may prove that no feasible point exists
 */
public record Policy(List<Line> lines, boolean seeksProof) {
    /** One line of a table. */
    public record Line(When when, Strategy strategy, From from) {}

    /** The conditions. Each also needs iterations and time to be left. */
    public enum When {
        /** The caller has multipliers to start from. */
        WARM,
        /** As many equalities as free variables, and no feasible point yet. */
        SQUARE,
        /** So few variables are left free by the equalities that feasibility is most of the problem. */
        FEW_FREE,
        /** The attempts with the objective have found no feasible point, and the last gave no verdict. */
        NO_VERDICT,
        /** A search for feasibility has found a feasible point, and nothing is conclusive yet. */
        FEASIBLE,
        /** No attempt has been conclusive, and the cold ones allowed are not used up. */
        UNSOLVED,
        /** As UNSOLVED, after one cold attempt that reached so low a cost that its scale no longer fits. */
        OUTGROWN,
        /** The first attempt succeeded, met negative curvature, and was cheap. Another valley may be lower. */
        NONCONVEX;

        boolean holds(History history) {

            return switch (this) {
                case WARM -> history.settings().warmStart();
                case SQUARE -> lacksFeasiblePoint(history) && history.problem().degreesOfFreedom() == 0;
                case FEW_FREE ->
                    lacksFeasiblePoint(history)
                            && history.latest().termination() != Termination.EVALUATION_ERROR
                            && history.problem().degreesOfFreedom() != 0
                            && history.problem().degreesOfFreedom()
                                    <= FEW_FREE_SHARE * history.problem().n();
                case NO_VERDICT ->
                    UNSOLVED.holds(history)
                            && history.feasibleCost() == Double.POSITIVE_INFINITY
                            && history.problem().goal() != Problem.Goal.SATISFY
                            && history.latest().termination() == Termination.STALLED;
                case FEASIBLE -> !history.isConclusive() && history.latestIsNewFeasiblePoint();
                case UNSOLVED ->
                    !history.isConclusive()
                            && history.coldAttempts() < history.settings().attempts()
                            && (history.coldAttempts() < 2 || history.iterations() * history.size() < SMALL_MODEL_WORK);
                case OUTGROWN ->
                    UNSOLVED.holds(history) && history.coldAttempts() == 1 && history.feasibleCost() < OUTGROWN_COST;
                case NONCONVEX ->
                    history.settings().secondOpinion()
                            && history.firstWasNonconvexSuccess()
                            && history.operations() < CHEAP_OPERATIONS;
            };
        }

        private static boolean lacksFeasiblePoint(History history) {
            return history.problem().n() > 0
                    && history.problem().rows().equalities() > 0
                    && history.feasibleCost() == Double.POSITIVE_INFINITY;
        }

        /** The most iterations of an attempt on this condition. */
        long iterations(History history) {
            return this == NONCONVEX ? 2 * history.firstIterations() + SPARE_ITERATIONS : Integer.MAX_VALUE;
        }
    }

    /** Where an attempt starts. */
    public enum From {
        START,
        BEST_POINT,
        /** A new random point near the start, for as long as the condition holds. */
        RANDOM_POINTS
    }

    /** A third cold attempt, or a later one, is made only while iterations times variables and rows stay below this. */
    private static final double SMALL_MODEL_WORK = 2e6;

    private static final double OUTGROWN_COST = -1e10;

    /** About a fifth of a second's work. */
    private static final double CHEAP_OPERATIONS = 1e9;

    /** A second opinion may take twice the iterations of the first attempt, and this many more. */
    private static final int SPARE_ITERATIONS = 50;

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
    private static final Strategy FROM_FEASIBLE = new Strategy(
            "a start at the feasible point", new Recipe(1e-6, Scales.USUAL), Opening.STIFF, 0.1, true, 200);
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
    private static final Strategy RESCALED = new Strategy(
            "a new scale at the best point", new Recipe(1e-4, Scales.UNLIMITED), Opening.STIFF, 0.1, true, 200);

    /** The user's own solve. */
    public static final Policy THOROUGH = of(
                    new Line(When.WARM, WARM, From.START),
                    new Line(When.SQUARE, NEWTON, From.START),
                    new Line(When.SQUARE, CAUTIOUS_NEWTON, From.START),
                    new Line(When.UNSOLVED, COLD, From.START),
                    new Line(When.FEW_FREE, FEASIBILITY, From.START),
                    new Line(When.NO_VERDICT, LEAST_VIOLATION, From.START),
                    new Line(When.FEASIBLE, FROM_FEASIBLE, From.BEST_POINT),
                    new Line(When.OUTGROWN, RESCALED, From.BEST_POINT),
                    new Line(When.UNSOLVED, SMALL_PENALTY, From.START),
                    new Line(When.UNSOLVED, WEAK_BARRIER, From.START),
                    new Line(When.UNSOLVED, RANDOM, From.RANDOM_POINTS),
                    new Line(When.NONCONVEX, WEAK_BARRIER, From.START),
                    new Line(When.NONCONVEX, SMALL_PENALTY, From.START))
            .seekingProof();

    /** One start of a multistart search, which draws its own random points. */
    public static final Policy ONE_OF_MANY = of(
            new Line(When.WARM, WARM, From.START),
            new Line(When.SQUARE, NEWTON, From.START),
            new Line(When.UNSOLVED, COLD, From.START),
            new Line(When.OUTGROWN, RESCALED, From.BEST_POINT),
            new Line(When.UNSOLVED, SMALL_PENALTY, From.START),
            new Line(When.NONCONVEX, WEAK_BARRIER, From.START),
            new Line(When.NONCONVEX, SMALL_PENALTY, From.START));

    /** A problem close to one that was just solved: a tighter relaxation or a branch of complementarity conditions. */
    public static final Policy NEIGHBOUR = of(
            new Line(When.WARM, WARM, From.START),
            new Line(When.UNSOLVED, COLD, From.START),
            new Line(When.UNSOLVED, SMALL_PENALTY, From.START));

    /** A node of a search over integers. Failure costs little, since the node is then branched. */
    public static final Policy NODE =
            of(new Line(When.WARM, FROM_PARENT, From.START), new Line(When.UNSOLVED, COLD, From.START));

    /** A point that a global search chose for its basin, out of which the usual barrier would push it. */
    public static final Policy STAY_NEAR =
            of(new Line(When.UNSOLVED, WEAK_BARRIER, From.START), new Line(When.UNSOLVED, SMALL_PENALTY, From.START));

    /** A trial of whether some rows can hold together, in the search for a conflict. */
    public static final Policy TRIAL =
            of(new Line(When.UNSOLVED, COLD, From.START), new Line(When.UNSOLVED, SMALL_PENALTY, From.START));

    /** Runs without the objective, after a verdict that lies so far out that rounding hides the rows. */
    static final Policy FEASIBLE_POINT = THOROUGH;

    private static Policy of(Line... lines) {
        return new Policy(List.of(lines), false);
    }

    private Policy seekingProof() {
        return new Policy(lines, true);
    }
}
