package org.jalsolve.solve.metric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.options.Resolver;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Context;
import org.jalsolve.solve.engine.core.StartingPoint;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.AttemptSettings;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

/** Restating a model in other units must barely change the run. */
class UnitsTest {
    private static final double[] START = {2, 3, 1, 0.5};

    /** A blend with one active bound, in which variable j is measured in units[j] and row i is multiplied by factors[i]. */
    private static Model blend(double[] units, double[] factors) {
        Model model = new Model(4);
        double[] start = new double[4];
        for (int j = 0; j < 4; j++) {
            model.define("v" + j, "x" + j + " / " + units[j]).bounds(j, 0.1 * units[j], 10 * units[j]);
            start[j] = START[j] * units[j];
        }
        return model.minimise("(v0 - 1)^2 + v1 * log(v1) + (v2 - 2)^4 + 5 * v3")
                .equal(factors[0] + " * (v0 * v1 + v2 - 4)", 0)
                .atMost(factors[1] + " * (v0^2 + v2^2 - v3 - 3)", 0)
                .start(start);
    }

    private static double[] powersOfTen(SplittableRandom random, int count, int least, int most) {
        return random.ints(count, least, most + 1)
                .mapToDouble(k -> Math.pow(10, k))
                .toArray();
    }

    @Test
    void otherUnitsGiveTheSamePointInAboutAsManySteps() {
        Result plain = Solves.solve(blend(Vectors.filled(4, 1.0), Vectors.filled(2, 1.0)), "second_opinion=no");
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            double[] units = powersOfTen(random, 4, -6, 6);
            Result result = Solves.solve(blend(units, powersOfTen(random, 2, -3, 6)), "second_opinion=no");
            String what = "units " + Arrays.toString(units);
            assertTrue(result.status().isSolved(), what);
            assertTrue(
                    result.effort().iterations() <= 2 * plain.effort().iterations(),
                    what + ": " + result.effort().iterations() + " steps");
            for (int j = 0; j < 4; j++) {
                assertEquals(plain.solution().x()[j], result.solution().x()[j] / units[j], 1e-4, what);
            }
        }
    }

    private static double firstX(Model model, Options options) {
        Problem problem = model.problem();
        Context usual = Engines.context(problem);
        Context context = new Context(problem, Resolver.resolve(options, 1).attempt(), usual.system(), usual.account());
        StartingPoint start = Engines.start(context);
        return start.start().x()[0] / start.problem().scaling().variables()[0];
    }

    @Test
    void aTraceIsNotPushedOffItsBound() {
        Model model = new Model(2)
                .minimise("x1")
                .equal("x0 * x1", 0.06)
                .box(0, Model.INF)
                .start(1e-8, 6e6);
        assertEquals(1e-8, firstX(model, Options.DEFAULTS));
    }

    @Test
    void theSmallerOfBoundPushAndBoundFracCounts() {
        Model model = new Model(1).minimise("x0").box(2, 6).start(2);
        Options push = Options.DEFAULTS.with(Option.BOUND_PUSH, Optional.of(0.25));
        assertEquals(2.5, firstX(model, push.with(Option.BOUND_FRAC, Optional.of(0.4))), 1e-15);
        assertEquals(2.2, firstX(model, push.with(Option.BOUND_FRAC, Optional.of(0.05))), 1e-15);
    }

    @Test
    void userScalingObeysTheGivenFactorsAndChoosesTheRest() {
        Problem plain = new Model(2)
                .minimise("x0")
                .equal("x0 + x1^2", 1)
                .equal("160 * x1", 1)
                .start(1, 1)
                .problem();
        Scaling given = new Scaling(4, new double[] {0.125, 1}, new double[] {32, 1});
        Problem problem = new Problem(
                plain.evaluator(), plain.goal(), plain.variables(), plain.rows(), plain.start(), given, plain.names());
        Options options = Options.DEFAULTS.with(Option.NLP_SCALING_METHOD, AttemptSettings.ScalingMethod.USER_SCALING);
        Context context = new Context(
                problem,
                Resolver.resolve(options, 2).attempt(),
                Engines.context(problem).system(),
                Engines.account(Observer.NONE));
        Scaling used = Engines.start(context).problem().scaling();
        assertEquals(4, used.objective());
        assertArrayEquals(given.variables(), used.variables());
        assertArrayEquals(new double[] {32, 10.0 / 160}, used.rows());
    }
}
