package org.jalsolve.run;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.expr.Functions;
import org.jalsolve.problem.Bounds;
import org.jalsolve.problem.Pairs;
import org.jalsolve.problem.Problem;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Solution;

/**
 * Fixes the variables that an equality holds on a bound, as the initial conditions of a control problem often do.
 * Such a variable leaves the barrier no interior, so the multipliers would grow until their rounding hid the solution.
 */
final class Pins {
    private record Pin(int row, int variable, double coefficient) {}

    private final Task task;
    private final Bounds variables;
    private final List<Pin> pins = new ArrayList<>();

    Pins(Task task) {
        this.task = task;
        Problem problem = task.problem();
        variables = new Bounds(
                problem.variables().lower().clone(), problem.variables().upper().clone());
        // A complementarity condition reads its variable's bounds.
        if (task.functions().isPresent() && new Pairs(problem, task.complements()).size() == 0) {
            for (int i = 0; i < problem.m(); i++) {
                if (problem.rows().isEquality(i)) {
                    examine(task.functions().get(), i, problem.rows().lower()[i]);
                }
            }
        }
    }

    private void examine(Functions functions, int row, double value) {
        int first = functions.linear().start()[row];
        int root = functions.roots()[row];
        if (functions.linear().start()[row + 1] == first + 1
                && functions.graph().isConstant(root)) {
            Pin pin = new Pin(row, functions.linear().index()[first], functions.coefficients()[first]);
            fixIfOnBound(pin, value - functions.graph().value(root));
        }
    }

    private void fixIfOnBound(Pin pin, double value) {
        int j = pin.variable();
        double lower = variables.lower()[j];
        double upper = variables.upper()[j];
        double bound = pin.coefficient() * lower == value ? lower : upper;
        if (lower < upper && pin.coefficient() != 0 && Double.isFinite(bound) && pin.coefficient() * bound == value) {
            variables.lower()[j] = bound;
            variables.upper()[j] = bound;
            pins.add(pin);
        }
    }

    /** The task with those variables fixed. Their rows stay, and hold of themselves. */
    Task task() {
        return pins.isEmpty()
                ? task
                : task.with(task.problem().withBounds(variables, task.problem().rows()));
    }

    /** A result of that task for the user's model, in which the row holds each variable, and not the bounds. */
    Result restore(Result result) {
        if (pins.isEmpty()) {
            return result;
        }
        Solution found = result.solution();
        double[] y = found.y().clone();
        double[] z = found.z().clone();
        for (Pin pin : pins) {
            double multiplier = y[pin.row()] - z[pin.variable()] / pin.coefficient();
            if (Double.isFinite(multiplier)) {
                y[pin.row()] = multiplier;
                z[pin.variable()] = 0;
            }
        }
        return result.withSolution(new Solution(found.x(), y, z, found.rows(), found.objective(), found.errors()));
    }
}
