package org.jalsolve.policy;

import java.util.Objects;
import java.util.Optional;
import org.jalsolve.engine.Attempt;
import org.jalsolve.engine.Engine;
import org.jalsolve.engine.Request;
import org.jalsolve.engine.core.Strategy;
import org.jalsolve.problem.Problem;
import org.jalsolve.result.Effort;
import org.jalsolve.result.Quality;
import org.jalsolve.result.Ranking;
import org.jalsolve.result.Result;
import org.jalsolve.settings.RetrySettings;
import org.jspecify.annotations.Nullable;

/** The attempts of one solve so far, as the conditions of a {@link Policy} see them. */
final class History {
    private final Engine engine;
    private final Problem problem;
    private final RetrySettings settings;
    private final Ranking ranking;
    private final Effort effort;
    private final long iterationsBefore;
    private @Nullable Result latest;
    private @Nullable Result best;
    private int coldAttempts;
    private boolean latestIsNewFeasiblePoint;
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
        Result result = attempt.result();
        Strategy.Opening opening = request.strategy().opening();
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
        latestIsNewFeasiblePoint = opening.isNewton() && result.quality() == Quality.FEASIBLE;
        // A second opinion looks for a lower minimum, and the local minimum in hand is a right answer.
        boolean leftForInfinity = isConclusive() && result.quality() == Quality.UNBOUNDED;
        boolean better = best == null || (ranking.isBetter(result, best) && !leftForInfinity);
        best = better ? result : best;
        triedNewton |= opening.isNewton();
        bestIsNewtons = better ? opening.isNewton() : bestIsNewtons;
        return better;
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
