package org.jalsolve.front.report;

import static java.lang.Math.max;

import java.math.BigDecimal;
import java.util.List;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Effort.Work;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Solution;

/** The lines of figures before and after Ipopt's table. Tools match their labels to the letter. */
final class IpoptFigures {
    private IpoptFigures() {}

    /** As in Ipopt, fixed variables are not counted. */
    static List<String> ofProblem(Problem problem) {
        Bounds variables = problem.variables();
        Bounds rows = problem.rows();
        Pattern jacobian = problem.evaluator().jacobianPattern();
        int[] entries = new int[2];
        for (int i = 0; i < problem.m(); i++) {
            for (int p = jacobian.start()[i]; p < jacobian.start()[i + 1]; p++) {
                entries[rows.isEquality(i) ? 0 : 1] += variables.isEquality(jacobian.index()[p]) ? 0 : 1;
            }
        }
        return List.of(
                count("Number of nonzeros in equality constraint Jacobian...:", entries[0]),
                count("Number of nonzeros in inequality constraint Jacobian.:", entries[1]),
                "",
                count("Total number of variables............................:", problem.n() - variables.equalities()),
                count("                     variables with only lower bounds:", bounded(variables, true, false)),
                count("                variables with lower and upper bounds:", bounded(variables, true, true)),
                count("                     variables with only upper bounds:", bounded(variables, false, true)),
                count("Total number of equality constraints.................:", rows.equalities()),
                count("Total number of inequality constraints...............:", problem.m() - rows.equalities()),
                count("        inequality constraints with only lower bounds:", bounded(rows, true, false)),
                count("   inequality constraints with lower and upper bounds:", bounded(rows, true, true)),
                count("        inequality constraints with only upper bounds:", bounded(rows, false, true)),
                "");
    }

    private static int bounded(Bounds bounds, boolean below, boolean above) {
        int count = 0;
        for (int k = 0; k < bounds.size(); k++) {
            boolean matches =
                    Double.isFinite(bounds.lower()[k]) == below && Double.isFinite(bounds.upper()[k]) == above;
            count += matches && !bounds.isEquality(k) ? 1 : 0;
        }
        return count;
    }

    private static String count(String label, int count) {
        return label + Log.right(Integer.toString(count), 9);
    }

    /** The scaled column has the relative errors that the tolerances bound, and the unscaled one has absolute errors. */
    static List<String> ofOutcome(Outcome outcome, Errors absolute, double cpuSeconds) {
        Solution at = outcome.result().solution();
        Errors errors = at.errors();
        double outside = outcome.problem().variables().violation(at.x());
        Effort effort = outcome.result().effort();
        return List.of(
                "",
                "Number of Iterations....: " + effort.iterations(),
                "",
                "                                   (scaled)                 (unscaled)",
                pair("Objective...............:", at.objective(), at.objective()),
                pair("Dual infeasibility......:", errors.stationarity(), absolute.stationarity()),
                pair("Constraint violation....:", errors.violation(), absolute.violation()),
                pair("Variable bound violation:", outside, outside),
                pair("Complementarity.........:", errors.gap(), absolute.gap()),
                pair(
                        "Overall NLP error.......:",
                        max(errors.largest(), errors.gap()),
                        max(absolute.largest(), absolute.gap())),
                "",
                "",
                "Number of objective function evaluations             = " + effort.count(Work.VALUES),
                "Number of objective gradient evaluations             = " + effort.count(Work.DERIVATIVES),
                "Number of Lagrangian Hessian evaluations             = " + effort.count(Work.HESSIAN),
                seconds(
                        "Total CPU secs in IPOPT (w/o function evaluations)   =",
                        max(0, cpuSeconds - effort.evaluationSeconds())),
                seconds("Total CPU secs in NLP function evaluations           =", effort.evaluationSeconds()),
                seconds("Total seconds in IPOPT                               =", outcome.seconds()),
                "");
    }

    private static String pair(String label, double scaled, double unscaled) {
        return label + Log.right(figure(scaled), 25) + Log.right(figure(unscaled), 26);
    }

    /** Pyomo drops all the figures if one is a word. So one that is infinite or unknown gets digits that read as infinity. */
    private static String figure(double value) {
        return Double.isFinite(value) ? Numbers.scientific(value, 16) : (value < 0 ? "-" : "") + "1.0e+999";
    }

    private static String seconds(String label, double value) {
        return label + Log.right(BigDecimal.valueOf(Math.round(1000 * value), 3).toPlainString(), 11);
    }
}
