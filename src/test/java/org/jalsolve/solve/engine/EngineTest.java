package org.jalsolve.solve.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Effort.Work;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.settings.StructureSettings;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

class EngineTest {
    /** The nearest point to (1, 2, 3) whose entries sum to b moves each free entry by the same amount. */
    private final Problem problem = new Model(3)
            .minimise("1000 * ((x0 - 1)^2 + (x1 - 2)^2 + (x2 - 3)^2)")
            .equal("100 * x0 + 100 * x1 + 100 * x2", 900)
            .problem();

    private final Engine engine = Engines.engine(problem, Engines.SETTINGS.structure());
    private final Account account = Engines.account(Observer.NONE);

    private Attempt solve(Bounds variables) {
        return engine.solve(Engines.cold(variables, problem.start()), account);
    }

    @Test
    void oneAnalysisServesAnyBounds() {
        Bounds fixed = Bounds.none(3);
        fixed.lower()[1] = 0;
        fixed.upper()[1] = 0;
        Bounds capped = Bounds.none(3);
        capped.upper()[2] = 3;
        assertArrayEquals(
                new double[] {3.5, 0, 5.5}, solve(fixed).evidence().at().x(), 1e-7);
        assertArrayEquals(
                new double[] {2, 3, 4},
                solve(problem.variables()).evidence().at().x(),
                1e-7);
        assertArrayEquals(
                new double[] {2.5, 3.5, 3}, solve(capped).evidence().at().x(), 1e-7);
        assertEquals(1, account.effort().count(Work.ANALYSIS));
    }

    @Test
    void aResultDependsOnlyOnItsRequest() {
        Problem mixed = Solves.everyKindOfRow().problem();
        Engine quasiNewton = Engines.engine(mixed, new StructureSettings(true, true, 6, 1, false));
        List<double[]> ends = new ArrayList<>();
        for (Start start : List.of(mixed.start(), Start.at(new double[] {9, -9, 9, 9, 9}, 3), mixed.start())) {
            Request request = Engines.cold(mixed.variables(), start);
            ends.add(quasiNewton.solve(request, account).evidence().at().x());
        }
        assertArrayEquals(ends.get(0), ends.get(2));
    }

    @Test
    void oneAnalysisServesTheRelaxationsAndTheBranches() {
        Model model = new Model(2)
                .minimise("(x0 - 1)^2 + (x1 - 2)^2")
                .complements("x0", 1)
                .bounds(1, 0, Model.INF);
        Solves.Recorder log = new Solves.Recorder();
        Result result = Solves.solve(model, "", log);
        assertTrue(log.notes.stream().filter(note -> note.contains("relaxed")).count() > 2, log.notes::toString);
        Solves.assertSolved(result, 1, 0, 2);
        assertEquals(1, result.effort().count(Work.ANALYSIS));
    }
}
