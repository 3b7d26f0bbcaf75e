package org.jalsolve.solve.result;

import java.util.Comparator;
import org.jalsolve.model.problem.Problem.Goal;

/**
 * The one order of points and results, the better first: unbounded, then solved, then feasible, then the rest. Solved
 * and feasible points are ranked by cost, and the rest by violation. Two solutions of one quality whose costs cannot be
 * told apart are equal.
 *
 * @param unit the objective that counts as 1
 * @param resolution costs within this share of max(unit, |cost|) of each other count as the same
 * @param costOutranksOptimality whether a merely feasible point beats a solution that costs more, as in a global search
 */
public record Ranking(Goal goal, double unit, double resolution, boolean costOutranksOptimality)
        implements Comparator<Ranking.Candidate> {
    /** The resolution at which two local solves have reached the same optimum. */
    public static final double SAME_OPTIMUM = 1e-6;

    /** A verdict of infeasibility stands unless another point is this many times nearer to feasibility. */
    private static final double VERDICT_CREDIT = 10;

    /** A point that can be ranked. */
    public interface Candidate {
        Quality quality();

        /** In the user's sign. */
        double objective();

        Errors errors();
    }

    /** The ranking of local solves. */
    public static Ranking of(Goal goal, double unit) {
        return new Ranking(goal, unit, SAME_OPTIMUM, false);
    }

    public boolean isBetter(Candidate a, Candidate b) {
        return compare(a, b) < 0;
    }

    @Override
    public int compare(Candidate a, Candidate b) {
        if (tier(a) != tier(b)) {
            return Integer.compare(tier(a), tier(b));
        }
        if (!a.quality().isFeasible()) {
            return Double.compare(creditedViolation(a), creditedViolation(b));
        }
        boolean sameCost = (a.quality().isSolved() || b.quality().isSolved())
                && Math.abs(cost(a) - cost(b))
                        <= (resolution + uncertainty(a) + uncertainty(b)) * Math.max(unit, Math.abs(cost(b)));
        return sameCost ? a.quality().compareTo(b.quality()) : Double.compare(cost(a), cost(b));
    }

    public double cost(Candidate candidate) {
        return goal.sign() * candidate.objective();
    }

    private int tier(Candidate candidate) {
        return switch (candidate.quality()) {
            case UNBOUNDED -> 0;
            case GLOBALLY_OPTIMAL, OPTIMAL, ACCEPTABLE -> 1;
            case FEASIBLE -> costOutranksOptimality ? 1 : 2;
            case PROVED_INFEASIBLE -> 3;
            case LINEARLY_INFEASIBLE -> 4;
            case LOCALLY_INFEASIBLE, VIOLATING -> 5;
            case UNDEFINED -> 6;
        };
    }

    /** A slight violation often buys a slight gain, which the gap estimates. */
    private static double uncertainty(Candidate candidate) {
        return candidate.quality() == Quality.ACCEPTABLE ? candidate.errors().gap() : 0;
    }

    private static double creditedViolation(Candidate candidate) {
        return candidate.errors().violation() / (candidate.quality().isInfeasible() ? VERDICT_CREDIT : 1);
    }
}
