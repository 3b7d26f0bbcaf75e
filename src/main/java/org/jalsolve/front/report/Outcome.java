package org.jalsolve.front.report;

import static java.lang.Math.min;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.solve.metric.Metric;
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
        String model,
        Problem problem,
        Result result,
        int code,
        double[] duals,
        double[] reducedCosts,
        double seconds,
        Metric metric) {
    Entries variables() {
        return new Entries(
                problem.names()::variable, result.solution().x(), problem.variables(), reducedCosts, this::unit);
    }

    Entries rows() {
        return new Entries(
                problem.names()::row, result.solution().rows(), problem.rows(), duals, i -> metric.rows()[i]);
    }

    /** A scaling factor gives a unit even where the metric has not taken it. */
    private double unit(int j) {
        return min(metric.variables()[j], 1 / problem.scaling().variables()[j]);
    }

    Entries entriesOf(Findings.Member member) {
        return member.isRow() ? rows() : variables();
    }
}
