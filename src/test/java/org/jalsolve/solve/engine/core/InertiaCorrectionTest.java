package org.jalsolve.solve.engine.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.DoubleStream;
import org.jalsolve.model.problem.Hessian;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.numerics.support.Pattern;
import org.junit.jupiter.api.Test;

class InertiaCorrectionTest {
    private final Hessian hessian = new Hessian(new HessianPattern(Pattern.empty(2, 2), 0));
    private final InertiaCorrection inertia = new InertiaCorrection(2);

    /** The shifts that are tried on a matrix which needs this one. */
    private double[] trials(double needed) {
        DoubleStream.Builder tried = DoubleStream.builder();
        assertTrue(inertia.find(hessian, delta -> {
            tried.add(delta);
            return delta >= needed;
        }));
        return tried.build().toArray();
    }

    @Test
    void aConvexMatrixIsFactorisedOnce() {
        assertArrayEquals(new double[] {0}, trials(0));
    }

    @Test
    void theFirstShiftGrowsFastAndLaterOnesStartFromAThirdOfTheLast() {
        assertArrayEquals(new double[] {0, 1e-4, 1e-2, 1}, trials(0.5), 1e-15);
        assertArrayEquals(new double[] {0, 1 / 3.0, 8 / 3.0}, trials(0.5), 1e-15);
        assertArrayEquals(new double[] {8 / 9.0}, trials(0.5), 1e-15);
    }

    @Test
    void aFailedSearchForcesAShift() {
        trials(0);
        inertia.afterSearch(0);
        assertArrayEquals(new double[] {1e-4}, trials(0));
    }

    @Test
    void aMatrixThatNeverWorksIsGivenUp() {
        assertFalse(inertia.find(hessian, delta -> false));
    }
}
