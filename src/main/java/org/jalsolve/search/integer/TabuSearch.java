package org.jalsolve.search.integer;

import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.propagation.LinearPart;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Solution;

/**
 * A tabu search over the binaries that no row restricts, as in a cut or a polynomial of binaries. The Lagrangian's gradient
 * tells what each flip gains, exactly if no binary is multiplied by itself.
 */
final class TabuSearch {
    /** A flipped binary stays for a random number of steps up to this, and a tenth of the binaries. */
    private static final int TENURE = 10;

    /** The search takes so many steps for each binary, unless that is more work than the second figure. */
    private static final int STEPS_A_BINARY = 200;

    private static final double MOST_WORK = 3e7;

    private final Search search;
    private final Problem problem;
    private final int[] free;

    TabuSearch(Search search, Root root) {
        this.search = search;
        problem = search.problem();
        LinearPart linear = root.linear();
        Pattern jacobian = problem.evaluator().jacobianPattern();
        int[] uses = new int[problem.n()];
        Arrays.stream(jacobian.index()).forEach(j -> uses[j]++);
        boolean[] integer = search.model().discrete().integrality(problem.n());
        boolean[] isRestricted = new boolean[problem.n()];
        for (int i = 0; i < problem.m(); i++) {

            boolean onlyDefines = jacobian.columnsOf(i)
                    .anyMatch(j -> uses[j] == 1
                            && !integer[j]
                            && !linear.inNonlinear()[j]
                            && Double.isInfinite(problem.variables().lower()[j])
                            && Double.isInfinite(problem.variables().upper()[j]));
            jacobian.columnsOf(i).forEach(j -> isRestricted[j] |= !onlyDefines);
        }
        free = Arrays.stream(search.model().discrete().integers())
                .filter(j -> !isRestricted[j]
                        && root.box().lower()[j] == 0
                        && root.box().upper()[j] == 1)
                .toArray();
    }

    /** A point that seems better than the given solution, if the search meets one. */
    Optional<double[]> from(Solution best, SplittableRandom random) {
        double size =
                search.functions().map(functions -> functions.graph().size()).orElse(0) + problem.n();
        long steps = free.length < 2 ? 0 : (long) min(STEPS_A_BINARY * free.length, MOST_WORK / size);
        double[] x = best.x().clone();
        long[] staysUntil = new long[x.length];
        Optional<double[]> found = Optional.empty();
        double rise = 0;
        double least = 0;
        for (long step = 1; step <= steps && !search.budget().isSpent(); step++) {
            double[] slopes = problem.lagrangianGradient(x, best.y());
            int chosen = -1;
            double change = Double.POSITIVE_INFINITY;
            for (int j : free) {
                double own = x[j] == 0 ? slopes[j] : -slopes[j];
                if (own < change && (staysUntil[j] < step || rise + own < least)) {
                    chosen = j;
                    change = own;
                }
            }
            if (chosen >= 0) {
                x[chosen] = 1 - x[chosen];
                staysUntil[chosen] = step + 1 + random.nextInt(TENURE + free.length / 10);
                rise = lagrangian(x, best.y()) - lagrangian(best, best.y());
                found = rise < least ? Optional.of(x.clone()) : found;
                least = min(least, rise);
            }
        }
        return found;
    }

    private double lagrangian(double[] x, double[] y) {
        double[] rows = new double[problem.m()];
        return problem.goal().sign() * problem.evaluator().values(x, rows) + Vectors.dot(y, rows);
    }

    private double lagrangian(Solution at, double[] y) {
        return problem.goal().sign() * at.objective() + Vectors.dot(y, at.rows());
    }
}
