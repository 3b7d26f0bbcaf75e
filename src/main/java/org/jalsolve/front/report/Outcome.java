package org.jalsolve.front.report;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Result;

/**
 * A finished solve in the user's terms. The problem's evaluator may have been closed.
 *
 * @param model what to call the model: its file, if it has one
 * @param code AMPL's solve_result_num
 * @param duals one for each row, in AMPL's signs
 * @param reducedCosts one for each variable, in AMPL's signs
 * @param seconds the time on the clock, reading included
 */
public record Outcome(
        String model, Problem problem, Result result, int code, double[] duals, double[] reducedCosts, double seconds) {
    Entries variables() {
        return new Entries(problem.names()::variable, result.solution().x(), problem.variables(), reducedCosts);
    }

    Entries rows() {
        return new Entries(problem.names()::row, result.solution().rows(), problem.rows(), duals);
    }

    Entries entriesOf(Findings.Member member) {
        return member.isRow() ? rows() : variables();
    }
}
