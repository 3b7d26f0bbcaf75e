package org.jalsolve.solve.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

class PolicyTest {
    /** The retries that a policy makes on a model without a solution. */
    private static List<String> retries(Policy policy, int attempts) {
        Problem problem = new Model(1).atMost("x0^2 + x0", -1).problem();
        List<String> tried = new ArrayList<>();
        Observer observer = new Observer() {
            @Override
            public void onNote(String note) {
                if (note.contains("Trying ")) {
                    tried.add(note.substring(note.indexOf("Trying ") + "Trying ".length()));
                }
            }
        };
        Result result = Solves.local(Formulation.opaque(problem), policy, "presolve=no attempts=" + attempts)
                .solve(problem.variables(), problem.start(), Engines.account(observer));
        assertEquals(Quality.LOCALLY_INFEASIBLE, result.quality());
        return tried;
    }

    @Test
    void theUsersSolveFollowsItsTableUpToTheAttemptsAllowed() {
        assertEquals(List.of(), retries(Policy.THOROUGH, 1));
        assertEquals(List.of("a random start.", "a random start."), retries(Policy.THOROUGH, 3));
    }

    @Test
    void aBranchOrATrialThatIsLocallyInfeasibleGetsNoRetry() {
        assertEquals(List.of(), retries(Policy.NEIGHBOUR, 8));
        assertEquals(List.of(), retries(Policy.TRIAL, 8));
    }
}
