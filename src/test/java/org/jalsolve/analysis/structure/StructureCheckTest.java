package org.jalsolve.analysis.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jalsolve.front.options.Options;
import org.jalsolve.search.Searches;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

class StructureCheckTest {
    private static final int STAGES = 40;

    /** A feed is split in two; the share f is a specification. */
    private static Model splitter() {
        return new Model("feed", "top", "bottom", "f", "g")
                .equal("top - f * feed", 0)
                .equal("bottom - g * feed", 0)
                .equal("f + g", 1)
                .equal("feed", 10)
                .box(0, 100)
                .start(9.87654321, 1.23456789, 1.23456789, 0.3, 0.654321987);
    }

    private static Model named(Model model, String... more) {
        return model.rowNames(Stream.concat(Stream.of("s.top", "s.bottom", "s.shares", "s.feed"), Stream.of(more))
                .toArray(String[]::new));
    }

    private static Result solve(Model model) {
        return Searches.solve(model, Options.DEFAULTS);
    }

    private static void assertSays(Result result, String... parts) {
        for (String part : parts) {
            assertTrue(result.reason().contains(part), result.reason());
        }
    }

    private static void assertSilent(Result result) {
        assertTrue(result.status().isSolved() && result.faults().isEmpty(), result.reason());
        assertFalse(result.reason().contains("determined"), result.reason());
    }

    @Test
    void aSoundSystemGetsNoWord() {
        assertSilent(solve(splitter().equal("f", 0.3)));
        assertSilent(solve(splitter().bounds(3, 0.3, 0.3)));
        assertSilent(solve(splitter().equal("f", 0.3).equal("2", 2)));
    }

    /** Pyomo writes an equation whose variables are all fixed as 0 = what their rounding leaves. */
    @Test
    void anEquationOfConstantsIsJudgedInPlainUnits() {
        assertSilent(solve(splitter().equal("f", 0.3).equal("0", 2e-9)));
        assertTrue(solve(splitter().equal("f", 0.3).equal("0", 2e-5)).status().isInfeasible());
    }

    @Test
    void freedomIsNoFaultIfSomethingElseUsesIt() {
        assertSilent(solve(splitter().minimise("(top - 2)^2")));
        assertSilent(
                solve(new Model(2).equal("x0 + x1", 1).atLeast("x0 * x1", 0.1).start(0.4, 0.4)));
        assertSilent(solve(new Model(2).equal("x0 + x1", 1).box(0, 1).integers(2)));
        assertSilent(
                solve(new Model(2).equal("x0 + x1", 1).complements("x0 - 2", 1).bounds(1, -5, Model.INF)));
    }

    @Test
    void aMissingSpecificationIsSaidBeforeTheFirstStep() {
        Solves.Recorder log = new Solves.Recorder();
        Result result = Solves.solve(splitter().atMost("top", 50), "max_iter=0", log);
        assertTrue(log.notes.toString().contains("Under-determined"), log.notes::toString);
        assertSays(
                result,
                "1 degree of freedom in a part with 3 equations and 4 free variables",
                "fix 1 of these: f, top, bottom, g.");
    }

    @Test
    void anExtraSpecificationNamesItsPartAndTheFixedVariables() {
        Result result = solve(named(splitter().equal("top", 5), "wanted").bounds(3, 0.3, 0.3));
        assertTrue(result.status().isInfeasible());
        assertSays(
                result,
                "Over-determined: 1 equation too many, in a part with 3 equations and 2 free variables: wanted, s.feed, s.top.",
                "free a fixed variable of these equations (f)");
    }

    @Test
    void aRedundantBalanceIsSolvedAndNamedFirst() {
        Result result = solve(named(splitter().equal("feed - top - bottom", 0).equal("f", 0.3), "total", "s.f"));
        Solves.assertSolved(result, 0, 10, 3, 7, 0.3, 0.7);
        assertSays(result, "meets them all", "one can be spared: total, s.shares, s.bottom, s.top.");
    }

    @Test
    void aRedundantBalanceDoesNotHideAMissingSpecification() {
        Result result = solve(named(splitter().equal("feed - top - bottom", 0), "total"));
        assertTrue(result.status().isSolved());
        assertSays(result, "although the counts match", "one can be spared: total,");
    }

    /** The total follows from the components only where the fractions add up to 1, which one step from the start achieves. */
    @Test
    void aJacobianThatIsRegularUntilTheLastStepHidesNothing() {
        Model mixer = new Model("f", "out", "a", "b", "c")
                .equal("out * a - 0.2 * f", 5)
                .equal("out * b - 0.3 * f", 3)
                .equal("out * c - 0.5 * f", 2)
                .equal("a + b + c", 1)
                .equal("out - f", 10);
        assertSays(solve(mixer.box(0, 99).start(10, 20, 0.3, 0.3, 0.3)), "although the counts match");
    }

    @Test
    void gradientsThatAreDependentAtOnePointAreNoRedundancy() {
        assertSilent(
                solve(new Model(2).equal("x0^2 + x1^2", 2).equal("x0 + x1", 2).start(1, 1)));
        assertSilent(solve(new Model(2).equal("x0 * x1", 0).equal("x0", 0).start(0, 3)));
    }

    /** A cascade that starts at its solution. Its sines keep intervals from proving anything. */
    private static Model cascade() {
        Model model = new Model(STAGES + 2);
        for (int k = 0; k < STAGES; k++) {
            model.equal("x" + (k + 1) + " + 0.1 * sin(x" + (k + 1) + ") - x" + k + " - 0.01 * x" + (STAGES + 1), 0);
        }
        return model.equal("x0 + x" + (STAGES + 1), 0);
    }

    private static boolean triesRandomStarts(Model model, String phrases, Status ending) {
        Solves.Recorder log = new Solves.Recorder();
        Result result = Solves.solve(model, phrases, log);
        assertEquals(ending, result.status(), result.reason());
        long starts = log.notes.stream()
                .filter(note -> note.contains("a random start"))
                .count();
        boolean isSpared = result.reason().contains("Only one other start was tried");
        assertTrue(isSpared ? starts == 1 : starts > 1 || ending.isSolved(), log.notes::toString);
        return !isSpared;
    }

    @Test
    void randomStartsAreSparedIfOneEquationTooManyExplainsTheFailure() {
        Model extra = cascade().equal("x0 - x" + (STAGES + 1) + "^3", 0).equal("x" + STAGES + " + x0", 2);
        assertFalse(triesRandomStarts(extra, "", Status.LOCALLY_INFEASIBLE));
        assertTrue(triesRandomStarts(extra, "attempts=3", Status.LOCALLY_INFEASIBLE));
        extra.start(new SplittableRandom(1).doubles(STAGES + 2).toArray());
        assertTrue(triesRandomStarts(extra, "", Status.LOCALLY_INFEASIBLE));
    }

    /** The inlet's equation has a local minimum of its violation at the start, and a root near −1.2. */
    @Test
    void aRedundantEquationDoesNotStopTheSearchForABetterStart() {
        String last = "x" + STAGES + " + 0.1 * sin(x" + STAGES + ") - x" + (STAGES - 1) + " - 0.01 * x" + (STAGES + 1);
        Model redundant = cascade().equal("x0^3 + 0.5 * x0^2", -1).equal(last, 0);
        assertTrue(triesRandomStarts(redundant, "", Status.OPTIMAL));
    }
}
