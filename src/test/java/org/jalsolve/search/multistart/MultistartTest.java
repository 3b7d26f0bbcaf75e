package org.jalsolve.search.multistart;

import static org.jalsolve.search.Searches.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.search.Searches;
import org.jalsolve.solve.result.Findings.Minimum;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;

class MultistartTest {
    /** Its slope is 12 x (x + 1)(x - 2), so the minima are -5 at -1, where it starts, and -32 at 2. */
    private static final String WELLS = "3 * x0^4 - 4 * x0^3 - 12 * x0^2";

    private static final Options TWENTY = Options.DEFAULTS.with(Option.STARTS, Optional.of(20));

    private static Model wells() {
        return new Model(1).minimise(WELLS).start(-1.1);
    }

    @Test
    void findsBothWellsOfAnUnboundedVariableAndClaimsNoProof() {
        Result result = solve(wells(), TWENTY);
        List<Minimum> minima = result.findings().minima();
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(2, result.solution().x()[0], 1e-6);
        assertArrayEquals(
                new double[] {-32, -5},
                minima.stream().mapToDouble(Minimum::objective).toArray(),
                1e-6);
        assertEquals(20, minima.get(0).hits() + minima.get(1).hits());
        assertEquals(0, minima.get(1).firstStart());
        assertTrue(result.findings().bound().isEmpty());
    }

    @Test
    void aMaximisationListsTheLargestFirst() {
        Result result = solve(new Model(1).maximise("-(" + WELLS + ")").start(-1.1), TWENTY);
        assertEquals(32, result.solution().objective(), 1e-6);
        assertEquals(32, result.findings().minima().get(0).objective(), 1e-6);
    }

    @Test
    void theSeedChangesTheSearchAndTheThreadsDoNot() {
        Model rough =
                new Model(2).minimise("sin(3 * x0) * cos(5 * x1) + 0.1 * x0^2").atMost("x0^2 + x1^2", 20);
        Result one = solve(rough, TWENTY.with(Option.THREADS, 1));
        Result five = solve(rough, TWENTY.with(Option.THREADS, 5));
        assertArrayEquals(one.solution().x(), five.solution().x());
        assertEquals(one.findings(), five.findings());
        assertEquals(one.reason(), five.reason());
        assertEquals(one.effort().iterations(), five.effort().iterations());
        assertEquals(
                one.findings(), Searches.solveWithoutExpressions(rough, TWENTY).findings());
        assertNotEquals(
                one.findings(), solve(rough, TWENTY.with(Option.SEED, 1)).findings());
    }

    @Test
    void twoHalvesMakeTheWholeSearch() {
        Options ten = Options.DEFAULTS.with(Option.STARTS, Optional.of(10));
        Result first = solve(wells(), ten);
        Result second = solve(wells(), ten.with(Option.FIRST_START, 10));
        assertEquals(
                solve(wells(), TWENTY).effort().iterations(),
                first.effort().iterations() + second.effort().iterations());
        assertTrue(second.findings().minima().stream().allMatch(minimum -> minimum.firstStart() >= 10));
    }

    @Test
    void knitrosSwitchTurnsItOnAndOff() {
        assertEquals(
                10,
                solve(wells(), Options.DEFAULTS.with(Option.MS_ENABLE, Optional.of(true)))
                        .findings()
                        .starts());
        assertEquals(
                20,
                solve(wells(), TWENTY.with(Option.MS_ENABLE, Optional.of(true)))
                        .findings()
                        .starts());
        assertEquals(
                -5,
                solve(wells(), TWENTY.with(Option.MS_ENABLE, Optional.of(false)))
                        .solution()
                        .objective(),
                1e-6);
    }

    @Test
    void withoutAFeasiblePointTheLeastViolatedIsReturned() {
        Result result = solve(new Model(1).minimise("x0").atMost(WELLS, -40).start(-1.1), TWENTY);
        assertEquals(Status.LOCALLY_INFEASIBLE, result.status());
        assertEquals(2, result.solution().x()[0], 1e-3);
    }

    @Test
    void anInterruptKeepsTheBestSoFar() {
        Result result = Searches.interrupt(wells(), TWENTY.with(Option.THREADS, 1));
        assertEquals(Status.INTERRUPTED, result.status());
        assertEquals(1, result.findings().starts());
        assertEquals(-5, result.solution().objective(), 1e-6);
    }
}
