package org.jalsolve.policy;

import java.util.Objects;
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
    private final RetrySettings settings;
    private final Ranking ranking;
    private final Effort effort;
    private final long iterationsBefore;
    private @Nullable Result latest;
    private @Nullable Result best;
    private int coldAttempts;
    private long firstIterations;
    private boolean firstWasNonconvexSuccess;

    History(Engine engine, RetrySettings settings, Effort effort) {
        this.engine = engine;
        this.settings = settings;
        this.effort = effort;
        ranking = Ranking.of(engine.structure().goal());
        iterationsBefore = effort.iterations();
    }

    /** Takes in an attempt, and tells whether it is the new best. */
    boolean add(Request request, Attempt attempt) {
        Result result = attempt.result();
        boolean cold = request.strategy().opening() != Strategy.Opening.WARM;
        if (best == null) {
            firstIterations = iterations();
            firstWasNonconvexSuccess = cold
                    && result.quality().isSolved()
                    && attempt.metNonconvexity()
                    && !request.ignoresObjective()
                    && ranking.goal() != Problem.Goal.SATISFY;
        }
        coldAttempts += cold ? 1 : 0;
        latest = result;
        // A second opinion looks for a lower minimum, and the local minimum in hand is a right answer.
        boolean leftForInfinity = isConclusive() && result.quality() == Quality.UNBOUNDED;
        boolean better = best == null || (ranking.isBetter(result, best) && !leftForInfinity);
        best = better ? result : best;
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

    RetrySettings settings() {
        return settings;
    }

    boolean isConclusive() {
        return best != null && (best.quality().isSolved() || best.quality() == Quality.UNBOUNDED);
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
