package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Searches;
import org.jalsolve.solve.evidence.IntegerRay;
import org.jalsolve.solve.evidence.Pursuit;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Models that invite a false verdict, with answers derived by hand. */
class IntegerVerdictTest {
    private static final double INF = Model.INF;

    private record Case(String name, Status status, double optimum, Model model) {
        static Case optimal(String name, double optimum, Model model) {
            return new Case(name, Status.GLOBALLY_OPTIMAL, optimum, model);
        }

        static Case local(String name, double optimum, Model model) {
            return new Case(name, Status.OPTIMAL, optimum, model);
        }

        static Case unbounded(String name, Model model) {
            return new Case(name, Status.UNBOUNDED, 0, model);
        }

        static Case impossible(String name, Model model) {
            return new Case(name, Status.PROVED_INFEASIBLE, 0, model);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Model whole(int n) {
        return new Model(n).integers(n).box(0, INF);
    }

    static Stream<Case> tolerances() {
        return Stream.of(
                Case.optimal(
                        "a budget overrun by 1",
                        5,
                        whole(2).box(0, 1).maximise("5 * x0 + 4 * x1").atMost("3e9 * x0 + 2000000001 * x1", 5e9)),
                Case.optimal(
                        "an overrun beside a flow",
                        5 - 1,
                        new Model(3)
                                .integers(2)
                                .box(0, 1)
                                .bounds(0, 0, INF)
                                .maximise("5 * x1 + 4 * x2 - 1e-3 * x0")
                                .atLeast("x0 - 1000 * x1", 0)
                                .atMost("x0 + 3e7 * x1 + 19999001 * x2", 5e7)),
                Case.optimal(
                        "an overrun of a curved row",
                        4,
                        whole(2).box(0, 9).maximise("x0 + x1").atMost("1e8 * x0^2 + 1e8 * x1^2", 13e8 - 1)),
                Case.impossible(
                        "an overrun by the only choice",
                        whole(2).box(0, 1).atLeast("x0 + x1", 2).atMost("3e7 * x0 + 20000001 * x1", 5e7)),
                Case.optimal(
                        "a tiny flow",
                        -2,
                        new Model(2)
                                .integers(1)
                                .bounds(0, 0, INF)
                                .bounds(1, 0, 1)
                                .minimise("x1 - 1e12 * x0")
                                .atMost("1e12 * x0 - 3 * x1", 0)),
                Case.optimal(
                        "a tiny curved flow",
                        -7,
                        new Model(2)
                                .integers(1)
                                .bounds(0, 0, INF)
                                .bounds(1, 0, 1)
                                .minimise("x1 + (1e12 * x0 - 3)^2 - 9")
                                .atMost("x0 - 2e-12 * x1", 0)),
                Case.optimal(
                        "a tiny cost",
                        2e-12,
                        whole(2).box(1, 20).minimise("0.1^x0 + 0.01^x1").atMost("x0 + x1", 18)),
                Case.optimal(
                        "a tiny cost of many",
                        6e-10,
                        whole(6).box(1, 20)
                                .minimise(Model.sum(6, j -> "0.1^x" + j))
                                .atMost(Model.sum(6, j -> "x" + j), 60)),
                Case.optimal(
                        "an overrun of a total",
                        5,
                        new Model(3)
                                .integers(2)
                                .box(0, 1)
                                .bounds(0, 0, INF)
                                .maximise("5 * x1 + 4 * x2")
                                .equal("x0 - 3e9 * x1 - 2000000001 * x2", 0)
                                .atMost("x0", 5e9)),
                Case.optimal(
                        "a tiny cost beside a flow",
                        2e-12,
                        new Model(3)
                                .integers(2)
                                .box(1, 20)
                                .bounds(0, 0, 18)
                                .minimise("0.1^x1 + 0.01^x2")
                                .equal("x0 - x1 - x2", 0)),
                Case.local(
                        "a tiny flow in a product",
                        1.6,
                        new Model(3)
                                .integers(1)
                                .box(0, 1)
                                .bounds(1, 0, 10)
                                .minimise("x1 + x2")
                                .atMost("x0 - 5e-8 * x2", 0)
                                .atLeast("1e8 * x0 * x1", 3)),
                Case.local(
                        "a tiny flow in a square",
                        4,
                        new Model(3)
                                .integers(1)
                                .box(0, 1)
                                .bounds(1, 3, 10)
                                .minimise("x1 + x2")
                                .atMost("x0 - 5e-11 * x2", 0)
                                .equal("x1 - (1e11 * x0)^2", 0)),
                Case.optimal(
                        "a cost of 0 at many points",
                        0,
                        new Model(21)
                                .integers(20)
                                .box(0, 1)
                                .minimise("x0")
                                .atLeast("x0 + " + Model.sum(20, j -> "x" + (j + 1)), 9.5)),
                Case.local(
                        "a slow solve beside binaries",
                        4 * 0.09,
                        new Model(304)
                                .integers(4)
                                .start(Vectors.filled(304, -1.2))
                                .minimise(Model.sum(
                                                299,
                                                j -> "100 * (x" + (j + 1) + " - x" + j + "^2)^2 + (1 - x" + j + ")^2")
                                        + " + " + Model.sum(4, j -> "(x" + (300 + j) + " - 0.3)^2"))));
    }

    static Stream<Case> unboundedIntegers() {
        return Stream.of(
                Case.unbounded("max n", whole(1).maximise("x0")),
                Case.unbounded("a gentle slope", whole(2).minimise("(x0 - 2)^2 - 1e-7 * x1")),
                Case.unbounded("a logarithm", whole(1).maximise("log(1 + x0)")),
                Case.unbounded("an exponential", whole(1).maximise("exp(x0)")),
                Case.unbounded("beyond a local maximum", whole(1).maximise("(x0 - 3)^2")),
                Case.unbounded("steps of 7 and 5", whole(2).maximise("x0").equal("5 * x0 - 7 * x1", 3)),
                Case.unbounded("decimal steps", whole(2).maximise("x0").equal("0.3 * x0 - 0.7 * x1", 0.1)),
                Case.unbounded(
                        "a flow that follows a root",
                        new Model(2).integers(1).box(0, INF).maximise("x0").atMost("x0 - sqrt(x1)", 0)),
                Case.unbounded(
                        "a flow that follows a square",
                        new Model(2)
                                .integers(1)
                                .box(0, INF)
                                .maximise("x0")
                                .equal("x0 - x1^2", 0)
                                .start(1, 1)),
                Case.unbounded("within a cone", whole(2).maximise("x0").atMost("sqrt(x0^2 + 1) - 2 * x1", 0)),
                Case.unbounded("a staircase", whole(1).maximise("x0").atLeast("floor(x0 / 4)", 10)),
                Case.local(
                        "a row ahead of an overflow",
                        Math.exp(700),
                        whole(1).maximise("exp(x0)").atMost("x0^2", 490_000)),
                Case.impossible(
                        "free between two multiples",
                        whole(2).box(-INF, INF)
                                .minimise("x0")
                                .atLeast("6 * x0 - 9 * x1", 4)
                                .atMost("6 * x0 - 9 * x1", 5)),
                Case.optimal("a far minimum", -2.5e11, whole(1).minimise("1e-12 * x0^2 - x0")),
                Case.optimal("a far row", 1e12, whole(2).maximise("x0").atMost("x0 + x1", 1e12)),
                Case.impossible("an even sum", whole(3).box(-INF, INF).equal("4 * x0 + 6 * x1 - 10 * x2", 7)),
                Case.impossible("decimal multiples", whole(2).minimise("x0").equal("0.6 * x0 - 0.9 * x1", 0.4)),
                Case.impossible("wide bounds", whole(2).box(0, 1e9).equal("6 * x0 - 9 * x1", 4)),
                Case.impossible(
                        "between two multiples",
                        whole(2).minimise("x0").atLeast("3 * x0 - 3 * x1", 1).atMost("3 * x0 - 3 * x1", 2)),
                Case.impossible(
                        "even and odd",
                        new Model(3).integers(2).equal("x0 - 2 * x1", 0).equal("x0 - 2 * x2", 1)),
                Case.impossible(
                        "a slack that is too short",
                        new Model(3).integers(2).box(0, INF).bounds(0, 0, 0.5).equal("x0 + 6 * x1 - 9 * x2", 4)),
                Case.impossible(
                        "a binary that cannot help", whole(3).bounds(2, 0, 1).equal("6 * x0 - 9 * x1 + 2 * x2", 4)));
    }

    static Stream<Case> jumps() {
        return Stream.of(
                Case.local(
                        "a floor far away",
                        840,
                        whole(1).box(0, 1e6).minimise("x0").equal("floor(x0 / 7)", 120)),
                Case.local(
                        "a ceiling without a bound",
                        834,
                        whole(1).minimise("x0").atLeast("ceil(x0 / 7)", 120)),
                Case.local(
                        "two remainders",
                        52,
                        whole(1).box(0, 500)
                                .minimise("x0")
                                .equal("mod(x0, 7)", 3)
                                .equal("mod(x0, 11)", 8)),
                Case.local("a discount", 80, whole(1).box(35, 99).minimise("if(x0 >= 40, 2 * x0, 3 * x0)")));
    }

    @ParameterizedTest
    @MethodSource({"tolerances", "unboundedIntegers", "jumps"})
    void theVerdictIsRight(Case known) {
        Result result = Searches.solve(known.model(), Solves.options("max_wall_time=60"));
        assertEquals(known.status(), result.status(), result.reason());
        if (known.status().isSolved()) {
            assertEquals(
                    known.optimum(),
                    result.objective(),
                    known.optimum() == 0 ? 1e-7 : 1e-4 * abs(known.optimum()),
                    result.reason());
        }
    }

    @Test
    void aFloorOfAFlowIsNotCalledInfeasible() {
        Model model = new Model(2)
                .integers(1)
                .box(0, 1000)
                .minimise("x0 + 6 * x1")
                .atLeast("floor(x0 / 5)", 50)
                .atLeast("x1", 0.5);
        Result result = Searches.solve(model, Options.DEFAULTS);
        assertTrue(result.quality().isFeasible(), result.reason());
        assertEquals(256, result.objective(), 0.03, result.reason());
    }

    /** The cost falls without limit along a parabola, which no ray follows. */
    @Test
    void aSearchThatCannotBoundAnIntegerEndsWithoutASolution() {
        Result result = Searches.solve(whole(2).maximise("x0").atMost("x0^2 - x1", 0), Options.DEFAULTS);
        assertEquals(Status.STALLED, result.status(), result.reason());
        assertTrue(result.reason().contains("cannot be bounded"), result.reason());
    }

    /** The path of x1 overflows long before x0 reaches its bound. */
    @Test
    void aRelaxationWithABoundAheadIsNotUnbounded() {
        Model model = new Model(2)
                .maximise("x0")
                .atMost("x0^2 - x1", 0)
                .bounds(0, 4369, 69904)
                .bounds(1, 74529, INF);
        Pursuit pursuit = new Pursuit(model.problem(), Metric.plain(2, 1));
        assertFalse(pursuit.escapes(new double[] {4400, 2e7}, new double[] {4408, 6e7}));
    }

    /** The row ends the ray at 1e6, where its terms are 1e24. */
    @Test
    void largeTermsDoNotHideTheEndOfARay() {
        Formulation model = whole(2).maximise("x0")
                .atMost("x0^4 - x1^4 + x0", 1e6)
                .formulation()
                .with(Discrete.ofIntegers(new int[] {0, 1}));
        IntegerRay ray = new IntegerRay(model, Metric.plain(2, 1));
        assertFalse(ray.escapes(new double[2], new double[] {1, 1}));
        assertTrue(ray.escapes(new double[2], new double[] {1, 2}));
    }

    @Test
    void complementarityEndsARay() {
        Model model = whole(3).integers(1)
                .maximise("x2")
                .atLeast("x0 - x2", -3)
                .atLeast("x1 - x2", -3)
                .complements("x1", 0);
        Result result = Searches.solve(model, Solves.options("max_nodes=50"));
        assertNotEquals(Status.UNBOUNDED, result.status(), result.reason());
        assertEquals(3, result.objective(), 1e-6);
    }

    @Test
    void anOverflowProvesNothingButAPoleDoes() {
        Model beyond = whole(1).box(800, 900).minimise("x0").atLeast("log(1 + exp(x0))", 850);
        assertFalse(Searches.solve(beyond, Options.DEFAULTS).status().isInfeasible());
        Model across = whole(1).box(0, 1000).maximise("x0").atLeast("exp(x0)", 5);
        assertNotEquals(
                Status.GLOBALLY_OPTIMAL,
                Searches.solve(across, Solves.options("global=yes")).status());
        Result pole = Searches.solve(whole(1).box(-2, 2).minimise("1 / x0"), Solves.options("global=yes"));
        assertEquals(Status.GLOBALLY_OPTIMAL, pole.status(), pole.reason());
        assertEquals(-1, pole.objective());
    }

    @Test
    void theShortGlobalSearchKeepsToTheGivenGap() {
        Model model = new Model(2)
                .integers(1)
                .box(0, 1000)
                .minimise("x0 + 6 * x1")
                .atLeast("floor(x0 / 5)", 50)
                .atLeast("x1", 0.5);
        Result result = Searches.solve(model, Solves.options("mip_gap=1e-7"));
        assertEquals(Status.GLOBALLY_OPTIMAL, result.status(), result.reason());
        assertEquals(256, result.findings().bound().orElseThrow(), 1e-4, result.reason());
    }

    @Test
    void aGivenAbsoluteGapEndsTheSearch() {
        Model tiny = whole(2).box(1, 20)
                .minimise("0.1^x0 + 0.01^x1")
                .atMost("x0 + x1", 18)
                .start(8, 4);
        Result result = Searches.solve(tiny, Solves.options("mip_abs_gap=1e-6"));
        assertEquals(Status.GLOBALLY_OPTIMAL, result.status(), result.reason());
        assertTrue(result.objective() - result.findings().bound().orElseThrow() > 1e-9, result.reason());
    }

    /** The best cut of a ring of odd length misses one edge. The local minima of its relaxation miss more. */
    @Test
    void flipsFindTheLargestCut() {
        int n = 61;
        Model ring = whole(n).box(0, 1)
                .maximise(Model.sum(n, j -> "x" + j + " + x" + (j + 1) % n + " - 2 * x" + j + " * x" + (j + 1) % n));
        assertEquals(n - 1, Searches.solve(ring, Options.DEFAULTS).objective(), 1e-9);
    }
}
