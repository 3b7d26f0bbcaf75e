package org.jalsolve.solve.engine.primaldual;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.Step;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The step against a dense solve of the system in {@code NewtonStep}'s comment, with all derivatives taken by hand. */
class DirectionTest {
    private static final double MU = 0.3;

    /** The bounds of the three variables and of the second row's slack. */
    private static final double LOWER = -3;

    private static final double UPPER = 4;

    @ParameterizedTest
    @CsvSource({"1, 2, 1e-10", "2, 2, 1e-2", "3, 5, 10", "4, -40, 1e-10", "5, -40, 1e-2", "6, -40, 10"})
    void theStepSolvesTheNewtonSystem(int seed, double bend, double sigma) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = new Model(3)
                .minimise(bend + " * (x0^2 + x1^2 + x2^2) + exp(x1) + x0 * x2")
                .equal("x0 * x1 + x2", 1)
                .row("x0^2 + x2", LOWER, UPPER)
                .box(LOWER, UPPER)
                .start(random.doubles(3, 0.2, 1.2).toArray());
        Context context = Engines.context(model.problem());
        Subproblem sub = new Subproblem(Engines.unscaledStart(context), MU, Engines.terms(LagrangianType.PHR), false);
        sub.sigma = sigma;
        double[] v = sub.at.x;
        double[] y = sub.at.y;
        v[3] = seed % 2 == 0 ? 3.9 : -1;
        Arrays.setAll(y, i -> random.nextDouble(-1, 1));
        Arrays.setAll(sub.lambda, i -> random.nextDouble(-1, 1));
        sub.complete(sub.at);
        sub.barrier.centre(v);
        sub.updateHessian();
        Direction direction = new Direction(context, sub);
        assertTrue(direction.findNewtonStep());
        double delta = direction.inertia.delta();
        assertEquals(bend < 0, delta > 0);

        double[] push = new double[4];
        double[] stiffness = new double[4];
        Arrays.setAll(push, j -> MU / (UPPER - v[j]) - MU / (v[j] - LOWER));
        Arrays.setAll(stiffness, j -> MU / Math.pow(UPPER - v[j], 2) + MU / Math.pow(v[j] - LOWER, 2));
        double diagonal = 2 * bend + delta;
        // In the Hessian the inequality is weighted by the multipliers of its slack's bounds.
        SimpleMatrix matrix = new SimpleMatrix(new double[][] {
            {diagonal + stiffness[0] + 2 * push[3], y[0], 1, v[1], 2 * v[0]},
            {y[0], diagonal + stiffness[1] + Math.exp(v[1]), 0, v[0], 0},
            {1, 0, diagonal + stiffness[2], 1, 1},
            {v[1], v[0], 1, -sigma, 0},
            {2 * v[0], 0, 1, 0, -sigma - 1 / stiffness[3]}
        });
        double[] r = {
            -(2 * bend * v[0] + v[2] + push[0] + y[0] * v[1] + 2 * y[1] * v[0]),
            -(2 * bend * v[1] + Math.exp(v[1]) + push[1] + y[0] * v[0]),
            -(2 * bend * v[2] + v[0] + push[2] + y[0] + y[1]),
            -(push[3] - y[1])
        };
        double[] p = {
            v[0] * v[1] + v[2] - 1 + sigma * (sub.lambda[0] - y[0]),
            v[0] * v[0] + v[2] - v[3] + sigma * (sub.lambda[1] - y[1])
        };
        assertEquals(
                3,
                matrix.eig().getEigenvalues().stream()
                        .filter(value -> value.real > 0)
                        .count());
        assertSolves(matrix, r, p, stiffness[3], direction.step);

        Step corrected = Step.zero(sub.unknowns);
        double[] otherP = {0.7, -0.2};
        direction.correct(otherP, corrected);
        assertSolves(matrix, r, otherP, stiffness[3], corrected);
    }

    /** On linear rows and without bounds, a short step along the direction must lower each type's own merit function. */
    @ParameterizedTest
    @EnumSource(LagrangianType.class)
    void theStepLeadsDownTheMeritFunctionOfItsType(LagrangianType type) {
        SplittableRandom random = new SplittableRandom(7);
        for (int trial = 0; trial < 40; trial++) {
            Model model = new Model(3)
                    .minimise("x0^2 + exp(x1) + x2^4")
                    .equal("x0 + 2 * x1", 1)
                    .equal("x1 - x2", 0.5)
                    .start(random.doubles(3, -1, 1).toArray());
            Context context = Engines.context(model.problem());
            Subproblem sub = new Subproblem(Engines.unscaledStart(context), MU, Engines.terms(type), false);
            sub.sigma = 0.3;
            sub.weight = 2;
            Arrays.setAll(sub.at.y, i -> random.nextDouble(-9, 9));
            Arrays.setAll(sub.lambda, i -> random.nextDouble(-9, 9));
            sub.updateHessian();
            Direction direction = new Direction(context, sub);
            assertTrue(direction.findNewtonStep());
            Iterate near = new Iterate(3, 2);
            Vectors.combine(sub.at.x, 1e-7, direction.step.v(), near.x);
            sub.problem.evaluate(near);
            sub.complete(near);
            assertTrue(sub.merit(near) < sub.merit(sub.at));
        }
    }

    private static void assertSolves(SimpleMatrix matrix, double[] r, double[] p, double slackStiffness, Step step) {
        SimpleMatrix d =
                matrix.solve(new SimpleMatrix(Dense.of(r[0], r[1], r[2], -p[0], r[3] / slackStiffness - p[1])));
        double close = 1e-8 * d.elementMaxAbs();
        assertArrayEquals(Dense.of(d.get(0), d.get(1), d.get(2), (r[3] + d.get(4)) / slackStiffness), step.v(), close);
        assertArrayEquals(Dense.of(d.get(3), d.get(4)), step.y(), close);
    }
}
