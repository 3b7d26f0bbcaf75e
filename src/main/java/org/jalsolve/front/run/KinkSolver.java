package org.jalsolve.front.run;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.reformulation.kinks.Lifting;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.Tolerances;

/**
 * Solves a model with kinks. Those in convex positions are always replaced. The others are costly to replace and mostly
 * harmless, so that is done only when a short first try ends at one.
 */
final class KinkSolver implements LocalSolver {
    private static final int FIRST_TRY = 100;

    /** Norms are smoothed by their mean size at first, and then by ever this share of the last. */
    private static final double SMOOTHING_FACTOR = 0.1;

    /** A result counts from the first smoothing on, if it holds for the user's model; the second is the last. */
    private static final double FINE_SMOOTHING = 1e-9;

    private static final double LEAST_SMOOTHING = 1e-15;

    /** A norm of this many times its smoothing no longer feels it. */
    private static final double AWAY = 30;

    private final Formulation model;
    private final Kinks kinks;
    private final Policy policy;
    private final Settings settings;
    private final Budget budget;
    private final Confirmation confirmation;
    private final Lifting convex;
    private final LocalSolver convexSolver;

    KinkSolver(Formulation model, Kinks kinks, Policy policy, Settings settings, Budget budget) {
        this.model = model;
        this.kinks = kinks;
        this.policy = policy;
        this.settings = settings;
        this.budget = budget;
        confirmation = new Confirmation(model.problem(), settings.attempt().tolerances());
        convex = new Lifting(kinks, false, 0);
        convexSolver = new PresolvedSolver(convex.lifted(), model, policy, settings, budget);
    }

    @Override
    public Result solve(Bounds variables, Start start, Account account) {
        if (kinks.areAllConvex()) {
            return solveConvex(variables, start, account);
        }
        Result best = kinks.seeksApex()
                ? smooth(
                        kinks.around(start.x(), variables),
                        false,
                        start,
                        account.limitedTo(account.iterationsLeft() / 2))
                : solveConvex(variables, start, account.limitedTo(FIRST_TRY));
        boolean plainIsOpen = kinks.seeksApex() || best.termination() == Termination.ITERATION_LIMIT;
        if (plainIsOpen
                && goesOn(best, account)
                && !kinks.blocks(best.solution().x())) {
            Result longer = solveConvex(variables, start, account.limitedTo(account.iterationsLeft() / 4));
            plainIsOpen = longer.termination() == Termination.ITERATION_LIMIT;
            best = better(best, longer, account);
        }
        if (goesOn(best, account)) {
            Kinks local = kinks.around(best.solution().x(), variables);
            Start from = best.quality().isFeasible() ? Start.at(best.solution().x(), start.y().length) : start;
            best = local.offersMoreThan(kinks) ? better(best, smooth(local, true, from, account), account) : best;
        }
        return plainIsOpen && goesOn(best, account)
                ? better(best, solveConvex(variables, start, account), account)
                : best;
    }

    private static boolean goesOn(Result best, Account account) {
        return !best.quality().isSolved()
                && best.quality() != Quality.UNBOUNDED
                && best.quality() != Quality.PROVED_INFEASIBLE
                && account.limit().isEmpty();
    }

    /** Only a limit of the whole solve is a cause of its ending. */
    private Result better(Result earlier, Result later, Account account) {
        Result best = Ranking.of(model.problem().goal()).isBetter(earlier, later) ? earlier : later;
        Termination own = best.termination().isLimit() ? Termination.STALLED : best.termination();
        return best.withTermination(
                best.quality().isSolved() ? own : account.limit().orElse(own));
    }

    private Result solveConvex(Bounds variables, Start start, Account account) {
        if (kinks.hasConvex()) {
            account.note(convex.description());
        }
        return restricted(
                kinks, convex, convexSolver.solve(convex.extend(variables), convex.extend(start), account), false);
    }

    /** Solves ever finer smoothings of the norms, each from the last, and with all kinks replaced if that is asked for. */
    private Result smooth(Kinks local, boolean all, Start start, Account account) {
        double[] norms = local.norms(start.x());
        double mean = Vectors.norm1(norms) / max(1, norms.length);
        double size = mean > FINE_SMOOTHING * max(1, Vectors.normInf(start.x())) ? mean : 1;
        double epsilon = local.hasNorms() ? size : 0;
        double fine = FINE_SMOOTHING * min(1, size);
        SmoothingPath path = new SmoothingPath();
        while (true) {
            Lifting lifting = new Lifting(local, all, epsilon);
            account.note(lifting.description());
            LocalSolver solver = new PresolvedSolver(
                    lifting.lifted(),
                    model,
                    path.isEmpty() ? policy : Policy.NEIGHBOUR,
                    path.isEmpty() ? settings : settings.withWarmStart(),
                    budget);
            Result found = solver.solve(
                    lifting.lifted().problem().variables(),
                    path.isEmpty() ? lifting.extend(start) : path.predict(epsilon),
                    account);
            Result result = restricted(local, lifting, found, epsilon > fine);
            if (!found.quality().isSolved() || result.quality().isSolved() || epsilon < LEAST_SMOOTHING) {
                return result;
            }
            path.add(epsilon, found.solution());
            double least =
                    Arrays.stream(local.norms(found.solution().x())).min().orElse(0);
            boolean awayFromApexes = least > AWAY * epsilon;
            epsilon = awayFromApexes ? min(fine, SMOOTHING_FACTOR * epsilon) : SMOOTHING_FACTOR * epsilon;
        }
    }

    /** The result for the user's model, whose values the smooth form must have matched. */
    private Result restricted(Kinks local, Lifting lifting, Result found, boolean isCoarse) {
        Result result = found.withSolution(lifting.restrict(found.solution()));
        boolean isVerdict = found.quality() == Quality.UNBOUNDED || found.quality() == Quality.LOCALLY_INFEASIBLE;
        if (isVerdict ? !local.isGuessed() : !found.quality().isFeasible()) {
            return result;
        }
        double violation = confirmation.violation(result);
        Tolerances tolerances = settings.attempt().tolerances();
        boolean sameObjective = abs(result.objective() - found.objective())
                <= max(tolerances.optimality(), tolerances.acceptable()) * max(1, abs(found.objective()));
        if (found.quality().isSolved()
                && !isCoarse
                && sameObjective
                && local.guessesHoldAt(result.solution().x())
                && confirmation.holds(result, violation)) {
            return result;
        }
        Errors errors = Errors.ofViolation(violation);
        return result.withSolution(result.solution().withErrors(errors))
                .withQuality(Quality.of(errors))
                .withTermination(found.termination().isLimit() ? found.termination() : Termination.STALLED);
    }
}
