package org.jalsolve.solve.plan;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Objects;
import java.util.Optional;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.Attempt;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.engine.Request;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.RetrySettings;
import org.jspecify.annotations.Nullable;

/** The attempts of one solve so far, as the conditions of a {@link Policy} see them. */
final class History {
    /** A point this many times further out than one that was found infeasible says nothing against that. */
    private static final double RUNAWAY = 1e6;

    private final Engine engine;
    private final Problem problem;
    private final RetrySettings settings;
    private final Ranking ranking;
    private final Effort effort;
    private final long iterationsBefore;
    private @Nullable Result latest;
    private @Nullable Result best;

    /** A point that is feasible as far as rounding lets one tell. It counts only if no attempt finds a plain answer. */
    private @Nullable Result blurred;

    private boolean sawPlateau;
    private boolean sawInfeasible;
    private int coldAttempts;
    private boolean latestIsNewFeasiblePoint;
    private boolean bestIsBlurred;
    private Optional<Result> settled = Optional.empty();
    private boolean triedNewton;
    private boolean bestIsNewtons;
    private long firstIterations;
    private boolean firstWasNonconvexSuccess;

    History(Engine engine, Problem problem, RetrySettings settings, Effort effort) {
        this.engine = engine;
        this.problem = problem;
        this.settings = settings;
        this.effort = effort;
        ranking = Ranking.of(engine.structure().goal());
        iterationsBefore = effort.iterations();
    }

    /** Takes in an attempt, and tells whether it is the new best. */
    boolean add(Request request, Attempt attempt) {
        Strategy.Opening opening = request.strategy().opening();
        sawInfeasible |= attempt.result().quality().isInfeasible();
        Result result = screened(
                attempt,
                request.ignoresObjective() || opening.seeksFeasibility() || problem.goal() == Problem.Goal.SATISFY);
        boolean cold = opening != Strategy.Opening.WARM && !opening.isNewton();
        if (cold && coldAttempts == 0) {
            firstIterations = iterations();
            firstWasNonconvexSuccess = result.quality().isSolved()
                    && attempt.metNonconvexity()
                    && !request.ignoresObjective()
                    && ranking.goal() != Problem.Goal.SATISFY;
        }
        coldAttempts += cold ? 1 : 0;
        latest = result;
        latestIsNewFeasiblePoint =
                (opening.isNewton() || opening.seeksFeasibility()) && result.quality() == Quality.FEASIBLE;
        // A second opinion looks for a lower minimum, and the local minimum in hand is a right answer.
        boolean leftForInfinity = isConclusive() && result.quality() == Quality.UNBOUNDED;
        boolean better = best == null || ranAway(best, result) || (ranking.isBetter(result, best) && !leftForInfinity);
        best = better ? result : best;
        bestIsBlurred = better ? attempt.isBlurred() : bestIsBlurred;
        triedNewton |= opening.isNewton();
        bestIsNewtons = better ? opening.isNewton() : bestIsNewtons;
        return better;
    }

    /** The result without what it cannot vouch for. */
    private Result screened(Attempt attempt, boolean seeksFeasibility) {
        Result result = attempt.result();
        Termination cause = result.termination().isLimit() ? result.termination() : Termination.STALLED;
        if ((best != null && ranAway(result, best))
                || (attempt.isBlurred()
                        && (seeksFeasibility || !result.quality().isFeasible()))) {
            blurred = blurred == null || ranking.isBetter(result, blurred) ? result : blurred;
            return result.withTermination(cause).withQuality(Quality.UNDEFINED);
        }
        boolean suspect = sawPlateau
                && !isConclusive()
                && result.quality().isSolved()
                && feasibleCost() < ranking.cost(result) - Ranking.SAME_OPTIMUM * abs(result.objective());
        return suspect ? result.withTermination(cause).withQuality(Quality.FEASIBLE) : result;
    }

    private static boolean ranAway(Result result, Result verdict) {
        return verdict.quality().isInfeasible()
                && result.quality() == Quality.VIOLATING
                && Vectors.normInf(result.solution().x())
                        > RUNAWAY * max(1, Vectors.normInf(verdict.solution().x()));
    }

    /** A plateau has passed for an optimum, so a later one must be as good as the feasible point in hand. */
    void distrustWorseOptima() {
        sawPlateau = true;
    }

    /** Asks the certifier, while there is no feasible point, and tells whether that ends the solve. */
    boolean settle(Certifier certifier) {
        settled = best().quality().isFeasible() ? Optional.empty() : certifier.settle(latest(), problem.variables());
        return settled.isPresent();
    }

    /** Whether the result says that there is a feasible point, and shows none that is plainly so. */
    boolean needsWitness() {
        Result result = result();
        boolean unclear = result.quality() == Quality.UNBOUNDED
                || bestIsBlurred
                || problem.rows().violation(result.solution().rows()) > Errors.FEASIBLE;
        return result.quality().isFeasible()
                && !result.termination().isLimit()
                && unclear
                && problem.m() > 0
                && problem.goal() != Problem.Goal.SATISFY;
    }

    boolean isEmpty() {
        return latest == null;
    }

    Result latest() {
        return Objects.requireNonNull(latest);
    }

    Result best() {
        return Objects.requireNonNull(best);
    }

    /** The best result. Unless that is conclusive, a limit that ended the last attempt is the cause of the ending. */
    Result result() {
        if (settled.isPresent()) {
            return settled.get();
        }
        if (latest().termination() == Termination.CUT_OFF && !isConclusive()) {
            return latest();
        }
        if (blurred != null
                && !best().quality().isFeasible()
                && !sawInfeasible
                && !latest().termination().isLimit()
                && (blurred.quality().isFeasible() || best().quality() == Quality.UNDEFINED)) {
            return blurred;
        }
        return !isConclusive() && latest().termination().isLimit()
                ? best().withTermination(latest().termination())
                : best();
    }

    /** Which method gave the answer, if there is one and Newton's method had a try. */
    Optional<String> finisher() {
        return triedNewton && isConclusive()
                ? Optional.of(bestIsNewtons ? "Newton's method" : "the augmented Lagrangian method")
                : Optional.empty();
    }

    Problem problem() {
        return problem;
    }

    RetrySettings settings() {
        return settings;
    }

    boolean isConclusive() {
        return best != null && (best.quality().isSolved() || best.quality() == Quality.UNBOUNDED);
    }

    boolean latestIsNewFeasiblePoint() {
        return latestIsNewFeasiblePoint;
    }

    int coldAttempts() {
        return coldAttempts;
    }

    long iterations() {
        return effort.iterations() - iterationsBefore;
    }

    long firstIterations() {
        return firstIterations;
    }

    boolean firstWasNonconvexSuccess() {
        return firstWasNonconvexSuccess;
    }

    /** The number of variables and rows. */
    double size() {
        return engine.structure().n() + engine.structure().m();
    }

    /** A rough count of the operations so far, which unlike a clock gives the same decisions in every run. */
    double operations() {
        return iterations() * engine.workOfAStep();
    }

    /** The cost of the best point if that is feasible, and otherwise infinity. */
    double feasibleCost() {
        return best != null && best.quality().isFeasible() ? ranking.cost(best) : Double.POSITIVE_INFINITY;
    }
}
