package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.Vectors;

/**
 * Why the KKT matrix of an active set is singular, if it is. Inverse iteration on a slightly shifted matrix finds the
 * worst directions, and each is then tested on the true derivatives.
 *
 * @param flat the variables that can move together at no cost, or at almost none
 * @param isExactlyFlat whether their curvature is rounding, and not merely below the errors of the solution
 * @param dependent the active rows whose gradients are dependent
 * @param slow if there are none of those, the variables in which the matrix becomes singular on the way to the solution
 */
record Degeneracy(int[] flat, boolean isExactlyFlat, int[] dependent, int[] slow) {
    /** The shift of the search, the one with which a singular system is solved, and the one that a noisy Hessian may need. */
    private static final double TINY_SHIFT = 1e-12;

    private static final double SHIFT = 1e-8;
    private static final double LARGEST_SHIFT = 1e-6;

    /** A curvature below this share of its terms is rounding. */
    private static final double ROUNDING = 1e-14;

    private static final int ITERATIONS = 4;

    /** A direction that the inverse stretches by less is not looked at. */
    private static final double SUSPECT_GROWTH = 1e5;

    /** Entries of a direction below this share of the largest are rounding, and those below the next are not named. */
    private static final double NOISE = 1e-7;

    private static final double WORTH_NAMING = 1e-3;

    /**
     * Leaves the system factorised for the active set.
     *
     * @param tolerance a sum counts as 0 if it is below this share of its terms
     * @return nothing, if the point is no minimum
     */
    static Optional<Degeneracy> find(KktSystem system, ActiveSet active, double tolerance) {
        int n = system.model.n;
        boolean isConvex = system.factorise(active.stiffness(), TINY_SHIFT, TINY_SHIFT);
        if (!isConvex && !system.factorise(active.stiffness(), LARGEST_SHIFT, TINY_SHIFT)) {
            return Optional.empty();
        }
        Optional<double[]> flat = worstDirection(system, 0, n).filter(v -> !isConvex || isFlat(system, v, tolerance));
        Optional<double[]> dependent =
                worstDirection(system, n, system.model.size).filter(w -> cancels(system, w, tolerance));

        boolean isExactlyFlat =
                !isConvex || flat.filter(v -> isFlat(system, v, ROUNDING)).isPresent();

        // A shift damps the directions that it outweighs, so a merely ill-conditioned matrix gets none.
        double primalShift = !isConvex ? LARGEST_SHIFT : isExactlyFlat ? SHIFT : 0;
        if (!system.factorise(active.stiffness(), primalShift, dependent.isPresent() ? SHIFT : 0)) {
            isExactlyFlat = true;
            if (!system.factorise(active.stiffness(), LARGEST_SHIFT, SHIFT)) {
                return Optional.empty();
            }
        }
        int[] slow = flat.isEmpty() && dependent.isEmpty() ? NewtonTest.slowVariables(system) : new int[0];
        return Optional.of(new Degeneracy(largeEntries(flat), isExactlyFlat, largeEntries(dependent), slow));
    }

    /** The direction among these unknowns that the inverse stretches most, with 1 as its largest entry. */
    private static Optional<double[]> worstDirection(KktSystem system, int first, int end) {
        SplittableRandom random = new SplittableRandom(0);
        double[] direction = new double[system.model.size];
        for (int k = first; k < end; k++) {
            direction[k] = system.takesPart(k) ? random.nextDouble(-1, 1) : 0;
        }
        double growth = 1;
        for (int pass = 0; pass < ITERATIONS && growth > 0; pass++) {
            System.arraycopy(system.applyInverse(direction), first, direction, first, end - first);
            growth = Vectors.normInf(direction);
            Vectors.scale(direction, 1 / growth);
        }
        return growth >= SUSPECT_GROWTH ? Optional.of(direction) : Optional.empty();
    }

    private static boolean isFlat(KktSystem system, double[] direction, double tolerance) {
        double[] step = new double[system.model.n];
        Arrays.setAll(step, j -> abs(direction[j]) > NOISE ? direction[j] * system.factor(j) : 0);
        double[] product = new double[step.length];
        system.model.hessian.times(step, product);
        double curvature = Vectors.dot(step, product);
        system.model.hessian.absoluteTimes(step, product);
        return curvature
                <= tolerance * Vectors.dot(Arrays.stream(step).map(Math::abs).toArray(), product);
    }

    private static boolean cancels(KktSystem system, double[] weights, double tolerance) {
        double[] unknowns = new double[weights.length];
        Arrays.setAll(unknowns, k -> weights[k] * system.factor(k));
        double[] sum = system.slopes(unknowns);
        return IntStream.range(0, sum.length)
                .allMatch(j -> system.isHeld(j) || abs(sum[j]) * system.factor(j) <= tolerance);
    }

    private static int[] largeEntries(Optional<double[]> direction) {
        double[] entries = direction.orElse(new double[0]);
        return IntStream.range(0, entries.length)
                .filter(k -> abs(entries[k]) > WORTH_NAMING)
                .toArray();
    }
}
