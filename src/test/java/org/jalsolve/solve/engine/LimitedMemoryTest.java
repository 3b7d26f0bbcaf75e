package org.jalsolve.solve.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

class LimitedMemoryTest {
    private final Random random = new Random(1);

    @Test
    void limitedMemoryMeetsTheSecantEquationOfTheLagrangian() {
        Evaluator exact = new Model(3)
                .minimise("x0^2 + x0*x1 + 0.5*x1^2")
                .row("x1^2 + 2*x2^2")
                .tape();
        SimpleMatrix truth = new SimpleMatrix(new double[][] {{2, 1, 0}, {1, 2, 0}, {0, 0, 2}});
        LimitedMemory model = new LimitedMemory(exact, 3);
        double[] x = vector(3);
        assertTrue(approximation(model, x).isIdentical(SimpleMatrix.identity(3), 1e-14));
        for (int round = 0; round < 10; round++) {
            double[] step = vector(3);
            Vectors.combine(x, 1, step, x);
            assertArrayEquals(times(truth, step), times(approximation(model, x), step), 1e-10);
        }
        model.forgetHistory();
        assertTrue(approximation(model, x).isIdentical(SimpleMatrix.identity(3), 1e-14));
    }

    @Test
    void limitedMemoryStaysPositiveDefiniteOnASaddleAndPastUndefinedPoints() {
        LimitedMemory model = new LimitedMemory(
                new Model(3).minimise("x0*x1 - x2^2").row("sqrt(x0 + 0.7)").tape(), 2);
        for (int round = 0; round < 30; round++) {
            SimpleMatrix matrix = approximation(model, vector(3));
            assertTrue(matrix.eig().getEigenvalues().stream().allMatch(value -> value.real > 0), matrix::toString);
        }
    }

    private static SimpleMatrix approximation(LimitedMemory model, double[] x) {
        double[] entries = Dense.undefined(model.hessianPattern().lower().size());
        model.hessian(x, 1, Dense.of(0.5), entries);
        return Dense.symmetric(model.hessianPattern(), entries);
    }

    private double[] vector(int size) {
        return random.doubles(size, -1, 1).toArray();
    }

    private static double[] times(SimpleMatrix matrix, double[] v) {
        return matrix.mult(new SimpleMatrix(v)).getDDRM().getData();
    }
}
