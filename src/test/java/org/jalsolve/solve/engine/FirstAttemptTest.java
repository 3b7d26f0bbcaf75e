package org.jalsolve.solve.engine;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One cold attempt, without presolve and with no retry that could hide a weaker method. */
class FirstAttemptTest {
    private static Arguments row(String name, int iterations, double objective, Model model) {
        return Arguments.of(name, iterations, objective, model);
    }

    static Stream<Arguments> models() {
        Model entropy = new Model(30)
                .minimise(Model.sum(30, j -> "x" + j + " * log(x" + j + ")"))
                .equal(Model.sum(30, j -> "x" + j), 1)
                .box(0, INF)
                .start(new SplittableRandom(1).doubles(30, 0.1, 3).toArray());
        return Stream.of(
                row(
                        "a projection on a plane",
                        1,
                        3,
                        new Model(3).minimise("x0^2 + x1^2 + x2^2").equal("x0 + x1 + x2", 3)),
                row(
                        "a vertex",
                        10,
                        11,
                        new Model(2)
                                .maximise("3 * x0 + 2 * x1")
                                .atMost("x0 + x1", 4)
                                .atMost("x0 + 3 * x1", 7)
                                .box(0, 3)),
                row("every kind of row", 10, 15, Solves.everyKindOfRow()),
                row(
                        "a curved valley",
                        30,
                        0,
                        new Model(2).minimise("50 * (x1 - x0^3)^2 + (x0 - 1)^2").start(-1, 2)),
                row(
                        "the far side of a circle",
                        17,
                        -5,
                        new Model(2)
                                .minimise("3 * x0 + 4 * x1")
                                .equal("x0^2 + x1^2", 1)
                                .start(1, 0.5)),
                row("a start at a saddle", 7, -1, new Model(2).minimise("x0^4 - 2 * x0^2 + x1^2")),
                row(
                        "a step that overshoots",
                        7,
                        1,
                        new Model(1).minimise("sqrt(1 + x0^2)").start(20)),
                row(
                        "a concave cost",
                        7,
                        -8,
                        new Model(2).minimise("-x0^2 - x1^2").box(-1, 2).start(0.6, 0.9)),
                row(
                        "a doubled row",
                        8,
                        2,
                        new Model(2)
                                .minimise("x0^2 + x1^2")
                                .equal("x0 * x1", 1)
                                .equal("2 * x0 * x1", 2)
                                .start(3, 1)),
                row(
                        "the largest box",
                        10,
                        8,
                        new Model(3)
                                .maximise("x0 * x1 * x2")
                                .atMost("x0 * x1 + x1 * x2 + x0 * x2", 12)
                                .box(0, 10)
                                .start(1, 3, 5)),
                row(
                        "mixed units",
                        7,
                        2,
                        new Model(2)
                                .minimise("(1e-6 * x0)^2 + (1e5 * x1)^2")
                                .atLeast("1e-6 * x0 + 1e5 * x1", 2)
                                .box(0, INF)
                                .start(3e6, 2e-5)),
                row("entropy", 12, -Math.log(30), entropy));
    }

    private static Evidence attempt(Model model, int iterations) {
        Problem problem = model.problem();
        Account account = Engines.account(Observer.NONE);
        Attempt attempt = Engines.engine(problem, Engines.SETTINGS.structure())
                .solve(Engines.cold(problem.variables(), problem.start()), account);
        assertTrue(account.effort().iterations() <= iterations, account.effort().iterations() + " iterations");
        return attempt.evidence();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("models")
    void itSolves(String name, int iterations, double objective, Model model) {
        Evidence found = attempt(model, iterations);
        assertEquals(Quality.OPTIMAL, found.claim(), name);
        assertEquals(objective, found.at().objective(), 1e-6, name);
    }

    @Test
    void itFindsAFarkasVector() {
        Model model = new Model(2).minimise("x0").atMost("x0^2 + x1^2", 1).atLeast("x0 + x1", 3);
        assertEquals(Evidence.Kind.FARKAS, attempt(model, 40).kind());
    }

    @Test
    void itFindsARay() {
        Model model = new Model(2).minimise("x1 - 2 * x0").atMost("x0 - x1", 1).box(0, INF);
        assertEquals(Evidence.Kind.RAY, attempt(model, 8).kind());
    }
}
