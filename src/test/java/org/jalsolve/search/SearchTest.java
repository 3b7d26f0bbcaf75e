package org.jalsolve.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.jalsolve.model.Formulation;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

class SearchTest {
    @Test
    void aPresolveBesideTheMetricChangesNoBit() {
        Formulation model = chain(2100);
        Search search = Solves.search(model, "threads=2");
        assertEquals(1, search.reductions().orElseThrow().size());
        Result afterwards = search.solver(model, Policy.THOROUGH, search.settings())
                .solve(model.problem().variables(), model.problem().start(), search.silentAccount(100));
        Result beside = Solves.solve(model, "threads=2", new Budget(), Observer.NONE);
        assertTrue(beside.status().isSolved());
        assertArrayEquals(afterwards.solution().x(), beside.solution().x());
        assertArrayEquals(afterwards.solution().y(), beside.solution().y());
    }

    @Test
    void noPresolveIsMadeUnlessItIsWanted() {
        assertTrue(Solves.search(chain(2100), "presolve=no").reductions().isEmpty());
        assertTrue(Solves.search(chain(2100), "feasrelax=1").reductions().isEmpty());
    }

    /** Each stage has a state and a copy of it, which presolve removes. */
    private static Formulation chain(int stages) {
        Model model = new Model(2 * stages + 1).minimise("(x" + 2 * stages + " - 1)^2 + x0^2");
        for (int k = 0; k < 2 * stages; k += 2) {
            model.equal("x" + k + " - x" + (k + 1), 0);
            model.equal("x" + (k + 2) + " - x" + (k + 1) + " + 0.001*sin(x" + k + ")", 0.001);
        }
        return model.formulation();
    }
}
