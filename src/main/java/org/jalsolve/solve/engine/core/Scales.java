package org.jalsolve.solve.engine.core;

import static java.lang.Math.max;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Sizes;
import org.jalsolve.solve.metric.Slopes;
import org.jalsolve.solve.metric.Units;

/** Ways to scale the objective and the rows, by their slopes at the start. */
public enum Scales {
    /** For a method that scales each step itself. */
    NONE(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
    /** The model stays in the user's units, with only a steep objective scaled down. */
    OBJECTIVE(100, Double.POSITIVE_INFINITY),
    USUAL(100, 10),
    /** As USUAL, at a point whose gradient can be believed however large it is. */
    UNLIMITED(100, 10),
    /** The papers' methods want slopes of at most 1. */
    UNIT_SLOPES(1, 1);

    /** A start far from the solution may have a gradient that says little about the scale there. */
    private static final double LEAST_OBJECTIVE_SCALE = 1e-8;

    /** A row scaled by s is penalised by s² ρ, so without units a smaller scale would let it drift. */
    private static final double LEAST_PLAIN_ROW_SCALE = 1e-2;

    private static final double LEAST_ROW_SCALE = 1e-14;
    private static final double LARGEST_SCALE = 1e20;

    private final double objectiveSlope;
    private final double rowSlope;

    Scales(double objectiveSlope, double rowSlope) {
        this.objectiveSlope = objectiveSlope;
        this.rowSlope = rowSlope;
    }

    boolean takesUnits() {
        return Double.isFinite(rowSlope);
    }

    /** If the user is to be obeyed, only the factors that were not given are chosen. */
    Scaling at(Problem problem, Slopes slopes, Units units, Sizes sizes, boolean obeys) {
        if (this == NONE) {
            return Scaling.none(problem.n(), problem.m());
        }
        Scaling given = problem.scaling();
        double[] variables = new double[problem.n()];
        for (int j = 0; j < variables.length; j++) {
            variables[j] = 1 / units.sizes()[j];
        }
        double[] rows = new double[problem.m()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = obeys && given.rows()[i] != 1
                    ? given.rows()[i]
                    : rowScale(slopes.largestOfRow(i, units.sizes()), sizes.rows()[i], units);
        }
        double least = this == UNLIMITED ? Double.MIN_NORMAL : LEAST_OBJECTIVE_SCALE;
        double slope = slopes.largestOfObjective(units.sizes());
        double objective = max(slope, sizes.objective()) < Sizes.TINY
                ? 1 / max(slope, max(sizes.objective(), 1 / LARGEST_SCALE))
                : Vectors.clamp(objectiveSlope / slope, least, 1);
        return new Scaling(obeys && given.objective() != 1 ? given.objective() : objective, variables, rows);
    }

    /** A tiny row is scaled up, and in chosen units any that is flat. */
    private double rowScale(double slope, double size, Units units) {
        double largest = slope < Sizes.TINY ? max(slope, size) : slope;
        return units.areChosen() || largest < Sizes.TINY
                ? Vectors.clamp(Vectors.clamp(largest, 1, rowSlope) / largest, LEAST_ROW_SCALE, LARGEST_SCALE)
                : Vectors.clamp(rowSlope / largest, LEAST_PLAIN_ROW_SCALE, 1);
    }
}
