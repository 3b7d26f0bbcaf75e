package org.jalsolve.analysis.sensitivity;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Sensitivities;

/**
 * Estimates the solution for other parameters. One solve with the factors gives the linear estimate. If that changes the
 * active set, the quadratic model is solved with all its bounds, which is right to first order still.
 */
final class Estimator {
    /**
     * A bound or a sign counts as crossed beyond this share of the largest change. A bound also does beyond this share of
     * its item's size, and a sign once the multiplier is as large as it was.
     */
    private static final double NOISE = 1e-8;

    private final KktSystem system;
    private final QuadraticModel model;
    private final ActiveSet active;
    private final Optional<Function<Problem, Result>> solver;
    private final Consumer<String> remarks;

    /** The multipliers that balance the cost's gradient by the active items alone. */
    private final double[] multipliers;

    /** Without a solver for quadratic programs, the estimates keep the active set. */
    Estimator(
            KktSystem system, ActiveSet active, Optional<Function<Problem, Result>> solver, Consumer<String> remarks) {
        this.system = system;
        this.active = active;
        this.solver = solver;
        this.remarks = remarks;
        model = system.model;
        multipliers = system.ofHeldItems(model.multipliers);
        double[] force = model.gradient.clone();
        model.jacobianPattern().addTransposeTimes(model.jacobian, model.rowMultipliers(multipliers), force);
        Arrays.setAll(force, j -> multipliers[j] - force[j]);
        Vectors.combine(
                multipliers, 1, system.respond(force, new double[model.size]).multipliers(), multipliers);
    }

    Optional<Sensitivities.Estimate> estimate(Perturbation perturbation) {
        int step = perturbation.step();
        double[] shifts = perturbation.shifts(model);
        KktSystem.Response response = system.respond(new double[model.n], shifts);
        String changes = response.isSolved() ? changesOfActiveSet(response) : "the present one allows no such step";
        Start linear = after(response);
        if (changes.isEmpty()) {
            return Optional.of(estimate(step, linear, false));
        }
        String notice = "Sensitivity step " + step + " changes the active set: " + changes + ". ";
        if (solver.isPresent()) {
            Start start = response.isSolved() ? linear : point(model.values, multipliers);
            Result result = solver.get().apply(model.shifted(shifts, start));
            if (result.status().isSolved()) {
                remarks.accept(notice + "The estimate allows for that, and is not linear in the change.");
                return Optional.of(estimate(step, result.solution().asStart(), true));
            }
            notice += "With all its bounds, the linearised model ends with \""
                    + result.status().words() + "\". ";
        }
        if (!response.isSolved()) {
            remarks.accept(notice + "There is no estimate; solve again.");
            return Optional.empty();
        }
        remarks.accept(notice + "The estimate ignores the change; solve again.");
        return Optional.of(estimate(step, linear, true));
    }

    private String changesOfActiveSet(KktSystem.Response response) {
        double largestMove = 0;
        double largestPush = 0;
        for (int k = 0; k < model.size; k++) {
            largestMove = max(largestMove, abs(response.changes()[k]) / system.units[k]);
            largestPush = max(largestPush, abs(response.multipliers()[k]) * system.units[k]);
        }
        IntList reached = new IntList();
        IntList released = new IntList();
        for (int k = 0; k < model.size; k++) {
            double beyond = model.bounds.excess(k, model.values[k] + response.changes()[k])
                    - model.bounds.excess(k, model.values[k]);
            double pressure = active.sides()[k] * (multipliers[k] + response.multipliers()[k]);
            double size = min(largestMove * system.units[k], max(system.sizes[k], abs(model.values[k])));
            if (!system.isHeld(k) && beyond > NOISE * size) {
                reached.add(k);
            } else if (pressure * system.units[k] < -min(NOISE * largestPush, abs(multipliers[k]) * system.units[k])) {
                released.add(k);
            }
        }
        List<String> parts = new ArrayList<>();
        if (reached.size() > 0) {
            parts.add("a bound is reached by " + model.names(reached.toArray()));
        }
        if (released.size() > 0) {
            parts.add("a bound is left by " + model.names(released.toArray()));
        }
        return String.join("; ", parts);
    }

    private Start after(KktSystem.Response response) {
        double[] values = model.values.clone();
        double[] pressures = multipliers.clone();
        Vectors.combine(values, 1, response.changes(), values);
        Vectors.combine(pressures, 1, response.multipliers(), pressures);
        return point(values, pressures);
    }

    private Start point(double[] values, double[] pressures) {
        return new Start(
                Arrays.copyOf(values, model.n), model.rowMultipliers(pressures), Arrays.copyOf(pressures, model.n));
    }

    private static Sensitivities.Estimate estimate(int step, Start point, boolean changesActiveSet) {
        return new Sensitivities.Estimate(step, point.x(), point.y(), point.z(), changesActiveSet);
    }
}
