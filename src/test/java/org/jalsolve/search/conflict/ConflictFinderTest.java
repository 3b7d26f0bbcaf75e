package org.jalsolve.search.conflict;

import static org.jalsolve.search.Searches.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.search.Searches;
import org.jalsolve.solve.result.Findings.Conflict;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

class ConflictFinderTest {
    private static final Options IIS = Options.DEFAULTS.with(Option.IISFIND, true);

    private static Model discAndLine() {
        return new Model("x", "y", "z")
                .minimise("x + z^2")
                .atMost("x^2 + y^2", 1)
                .atMost("z - x", 4)
                .row("x + y", 3, 9)
                .box(-10, 10)
                .rowNames("disc", "bystander", "line", "cost");
    }

    private static Member row(int i, Side side) {
        return new Member(true, i, side);
    }

    private static void assertConflict(Result result, boolean proved, Member... members) {
        assertEquals(
                new Conflict(List.of(members), proved),
                result.findings().conflict().orElse(null),
                result.reason());
        assertEquals(proved ? Status.PROVED_INFEASIBLE : Status.LOCALLY_INFEASIBLE, result.status());
    }

    @Test
    void namesTheRowsAndTheirSides() {
        Result result = solve(discAndLine(), IIS);
        assertConflict(result, true, row(0, Side.UPPER), row(2, Side.LOWER));
        assertTrue(result.reason()
                .contains("Conflict (proved): constraint disc <= 1, constraint line >= 3.\nWithout any one"));
    }

    @Test
    void withoutExpressionsTheConflictIsOnlyObserved() {
        Result result = Searches.solveWithoutExpressions(discAndLine(), IIS);
        assertConflict(result, false, row(0, Side.UPPER), row(2, Side.LOWER));
        assertTrue(result.reason().contains("not proved"));
    }

    @Test
    void boundsTakePart() {
        Model model = new Model(3)
                .minimise("x2")
                .equal("exp(x0) + x1", 9)
                .atLeast("x2", 0)
                .box(-1, 1)
                .bounds(1, 2, 2);
        assertConflict(
                solve(model, IIS),
                true,
                new Member(false, 0, Side.UPPER),
                new Member(false, 1, Side.FIXED),
                row(0, Side.FIXED));
    }

    @Test
    void bothBoundsOfAVariableMayBeNeeded() {
        Model outside = new Model(1).minimise("x0").atLeast("x0^2", 4).box(-1, 1);
        assertConflict(solve(outside, IIS), true, row(0, Side.LOWER), new Member(false, 0, Side.BOTH));
        Model crossed = new Model(2).minimise("x0^2").bounds(1, 3, 2);
        assertConflict(solve(crossed, IIS), true, new Member(false, 1, Side.BOTH));
    }

    @Test
    void aRowMayConflictOnItsOwn() {
        Model model = new Model(1).minimise("x0^2").atMost("x0", 5).atLeast("1", 2);
        assertConflict(solve(model, IIS), true, row(1, Side.LOWER));
    }

    @Test
    void findsACycleThatPropagationCannotSeeAmongManyRows() {
        int n = 300;
        Model model = new Model(n).minimise(Model.sum(n, j -> "(x" + j + " - 1)^2"));
        for (int j = 0; j + 1 < n; j++) {
            model.atMost("x" + j + " - x" + (j + 1) + "^2", 50);
        }
        model.atLeast("x10 - x150", 1).atLeast("x150 - x280", 1).atLeast("x280 - x10", 1);
        assertConflict(solve(model, IIS), true, row(n - 1, Side.LOWER), row(n, Side.LOWER), row(n + 1, Side.LOWER));
    }

    @Test
    void aFalseLocalVerdictGetsNoConflict() {
        Result result = Searches.explainAsInfeasible(
                new Model(1).minimise("x0").atLeast("x0^2", 4).box(-3, 3));
        assertEquals(Status.LOCALLY_INFEASIBLE, result.status());
        assertTrue(result.findings().conflict().isEmpty());
        assertTrue(result.reason().contains("can all hold at another point"), result.reason());
    }

    @Test
    void aFeasibleModelIsLeftAlone() {
        Result result = solve(new Model(1).minimise("x0^2").atLeast("x0", 1), IIS);
        assertEquals(Status.OPTIMAL, result.status());
        assertTrue(result.findings().conflict().isEmpty());
    }
}
