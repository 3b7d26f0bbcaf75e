package org.jalsolve.search.spatial;

import static org.jalsolve.search.Searches.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.nl.Suffix;
import org.jalsolve.search.Searches;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Optima and verdicts that were worked out by hand. */
class GlobalSearchTest {
    private static final Options GLOBAL = Options.DEFAULTS.with(Option.GLOBAL, true);

    private record Case(String name, double optimum, Model model) {}

    static Stream<Case> knownOptima() {
        return Stream.of(
                new Case(
                        "free on a parabola",
                        -16,
                        new Model(2)
                                .minimise("x0^2 - 10 * x0 + 2 * x1^2")
                                .equal("x0 - x1^2", 0)
                                .start(1, 1)),
                new Case(
                        "bilinear",
                        -20.0 / 3,
                        new Model(2)
                                .minimise("-x0 - x1")
                                .atMost("x0 * x1", 4)
                                .bounds(0, 0, 6)
                                .bounds(1, 0, 4)
                                .start(1, 4)),
                new Case(
                        "concave",
                        13,
                        new Model(2)
                                .maximise("x0^2 + x1^2")
                                .atMost("x0 + x1", 1)
                                .box(-2, 3)
                                .start(-2, -2)),
                new Case("bounded by the cut", -5, new Model(2).minimise("x0^2 - 2 * x0 + x1^2 + 4 * x1")),
                new Case(
                        "equation",
                        -Math.sqrt(2),
                        new Model(2).minimise("x0 + x1").equal("x0^2 + x1^2", 1).start(1, 1)),
                new Case(
                        "narrow well",
                        -1,
                        new Model(1).minimise("-exp(-10000 * (x0 - 7)^2)").box(-10, 10)),
                new Case(
                        "partly undefined",
                        -0.25,
                        new Model(1).minimise("x0 - sqrt(x0)").box(-5, 5).start(1)),
                new Case(
                        "kink",
                        1,
                        new Model(2).minimise("abs(x0 - 1) + max(x1, 2 - x1)").box(-3, 3)),
                new Case(
                        "jump",
                        -2,
                        new Model(1)
                                .minimise("if(x0 > 3, (x0 - 4)^2 - 2, x0^2)")
                                .box(-5, 5)));
    }

    @ParameterizedTest
    @MethodSource("knownOptima")
    void provesTheOptimum(Case known) {
        Result result = solve(known.model(), GLOBAL);
        double allowed = 1e-4 * Math.max(1, Math.abs(known.optimum()));
        double sign = known.model().problem().goal().sign();
        assertEquals(Status.GLOBALLY_OPTIMAL, result.status(), result.reason());
        assertEquals(known.optimum(), result.solution().objective(), allowed);
        double margin = sign * (known.optimum() - result.findings().bound().orElseThrow());
        assertTrue(margin >= 0 && margin <= allowed, result.reason());
    }

    @Test
    void provesInfeasibilityThatNeedsSplitting() {
        Model model = new Model(2)
                .minimise("x0")
                .atLeast("sin(x0) * cos(x1) + cos(x0) * sin(x1)", 1.05)
                .box(-3, 3);
        assertEquals(Status.PROVED_INFEASIBLE, solve(model, GLOBAL).status());
    }

    @Test
    void equationsThatDisagreeOnlyByRoundingDoNotMakeEveryPointOptimal() {
        Model model = new Model(3)
                .minimise("-(x2 - 1)^2")
                .equal("x0", 0.1)
                .equal("x1", 0.2)
                .equal("x0 + x1", 0.3)
                .box(0, 3)
                .start(0, 0, 0.1);
        assertEquals(-4, solve(model, GLOBAL).solution().objective(), 1e-6);
    }

    @Test
    void theBoundCoversPointsThatAreFeasibleToTheUsualTolerance() {
        // At x0 = 1.004 the row is violated by 6.4e-8.
        Model cusp = new Model(2)
                .minimise("(x0 - 2)^2 + x1^2")
                .atLeast("(1 - x0)^3 - x1", 0)
                .box(0, 3);
        assertTrue(solve(cusp, GLOBAL).findings().bound().orElseThrow() <= 0.996 * 0.996);
    }

    @Test
    void anObjectiveThatCancellationFlattersIsNotCalledOptimal() {
        // Exactly 1, and 0 in doubles.
        Model cancelling = new Model(1).minimise("(x0^2 + 1) - x0^2").box(1e10, 1e10);
        assertNotEquals(Status.GLOBALLY_OPTIMAL, solve(cancelling, GLOBAL).status());
    }

    @Test
    void namesAVariableThatCannotBeBounded() {
        Result result = solve(new Model("far").minimise("sin(far) + sin(2 * far)"), GLOBAL);
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(result.reason().contains("No proof: variable far cannot be bounded"), result.reason());
    }

    @Test
    void aPoleGivesNoBound() {
        Result result = solve(new Model(1).minimise("1 / x0").box(-1, 1).start(0.9), GLOBAL);
        assertNotEquals(Status.GLOBALLY_OPTIMAL, result.status());
        assertTrue(result.findings().bound().isEmpty(), result.reason());
    }

    @Test
    void callbacksAndComplementarityGetNoProof() {
        Result opaque = Searches.solveWithoutExpressions(new Model(1).minimise("x0^2"), GLOBAL);
        Result paired = solve(
                new Model(2).minimise("(x1 - 1)^2").bounds(0, 0, Model.INF).complements("x1", 0), GLOBAL);
        for (Result result : new Result[] {opaque, paired}) {
            assertNotEquals(Status.GLOBALLY_OPTIMAL, result.status());
            assertTrue(result.reason().contains("No proof"), result.reason());
        }
    }

    @Test
    void anInterruptGivesTheIncumbentAndABound() {
        // The sum of sin² and cos² is 1 everywhere, which intervals see only in very small boxes.
        Model flat = new Model(4)
                .minimise(Model.sum(4, j -> "sin(x" + j + ")^2 + cos(x" + j + ")^2"))
                .box(0, 6);
        Result result = Searches.interrupt(flat, GLOBAL);
        assertEquals(Status.INTERRUPTED, result.status());
        assertEquals(4, result.solution().objective(), 1e-9);
        assertTrue(result.findings().bound().orElseThrow() < 4);
        assertTrue(result.reason().contains("relative gap"), result.reason());
    }

    @Test
    void theLimitOnNodesCoversTheBoxes() {
        Model flat = new Model(2)
                .minimise("sin(x0)^2 + cos(x0)^2 + sin(x1)^2 + cos(x1)^2")
                .box(0, 6);
        Result result = solve(flat, GLOBAL.with(Option.MAX_NODES, 5));
        assertEquals(Status.NODE_LIMIT, result.status());
        assertTrue(result.reason().contains("after 5 boxes"), result.reason());
    }

    /** Each variable gains most at its far bound, and the row keeps x2 from joining x3, so an SOS2 takes x1 and x2. */
    @ParameterizedTest
    @CsvSource({"1, -25", "-1, -32"})
    void provesAnOptimumOverAnOrderedSet(int kind, double optimum) {
        Model model = new Model(4)
                .minimise("-x0^2 - x1^2 - x2^2 - x3^2")
                .bounds(0, -3, 1)
                .bounds(1, -4, 1)
                .bounds(2, -1, 4)
                .bounds(3, -5, 1)
                .atMost("x2 * x3^2", 0)
                .suffix(Suffix.Target.VARIABLES, "sosno", kind, kind, kind, kind)
                .suffix(Suffix.Target.VARIABLES, "ref", 1, 2, 3, 4);
        Result result = solve(model, GLOBAL);
        assertEquals(Status.GLOBALLY_OPTIMAL, result.status(), result.reason());
        assertEquals(optimum, result.objective(), 1e-3);
    }
}
