package org.jalsolve.solve.metric;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.numerics.support.Vectors;

/** Ways for an attempt to scale the variables by the metric's units, and the functions by their slopes at its start. */
public enum Scales {
    /** For a method that scales each step itself. */
    NONE(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
    USUAL(100, 10),
    /** As USUAL, at a point that a run has reached, whose size and gradient can be believed however large they are. */
    UNLIMITED(100, 10),
    /** The papers' methods want slopes of at most 1. */
    UNIT_SLOPES(1, 1);

    /** A start far from the solution may have a gradient that says little about the scale there. */
    private static final double LEAST_OBJECTIVE_SCALE = 1e-8;

    /** A row scaled by s is penalised by s² ρ, so without units a smaller scale would let it drift. */
    private static final double LEAST_PLAIN_ROW_SCALE = 1e-2;

    private static final double LEAST_ROW_SCALE = 1e-14;
    private static final double LARGEST_SCALE = 1e20;

    /** A variable that has grown beyond so many units is scaled down to that. */
    private static final double OUTGROWN = 100;

    private final double objectiveSlope;
    private final double rowSlope;

    Scales(double objectiveSlope, double rowSlope) {
        this.objectiveSlope = objectiveSlope;
        this.rowSlope = rowSlope;
    }

    /** The units in which an attempt from x pushes and scales its variables. */
    public double[] units(Problem problem, Metric metric, double[] x, boolean obeys) {
        if (this == NONE) {
            return Units.suggested(problem, problem.variables().projected(x));
        }
        double[] units = Vectors.filled(x.length, 1.0);
        for (int j = 0; j < x.length; j++) {
            double factor = problem.scaling().variables()[j];
            double outgrown = this == UNLIMITED ? abs(x[j]) / OUTGROWN : 0;
            units[j] = obeys && factor != 1 ? 1 / factor : max(metric.variables()[j], outgrown);
        }
        return units;
    }

    /** The factors of an attempt. With {@code obeys}, those that the user has given stay. */
    public Scaling at(Problem problem, Metric metric, Slopes slopes, double[] units, boolean obeys) {
        if (this == NONE) {
            return Scaling.none(problem.n(), problem.m());
        }
        Scaling given = problem.scaling();
        double[] variables = new double[problem.n()];
        for (int j = 0; j < variables.length; j++) {
            variables[j] = 1 / units[j];
        }
        boolean hasUnits = this == UNLIMITED || metric.hasUnits();
        double[] rows = new double[problem.m()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = obeys && given.rows()[i] != 1
                    ? given.rows()[i]
                    : rowScale(slopes.largestOfRow(i, units), metric.rows()[i], hasUnits);
        }
        double least = this == UNLIMITED ? Double.MIN_NORMAL : LEAST_OBJECTIVE_SCALE;
        double slope = slopes.largestOfObjective(units);
        double objective = max(slope, metric.objective()) < Metric.TINY
                ? 1 / max(slope, max(metric.objective(), 1 / LARGEST_SCALE))
                : Vectors.clamp(objectiveSlope / slope, least, 1);
        return new Scaling(obeys && given.objective() != 1 ? given.objective() : objective, variables, rows);
    }

    /** A tiny row is scaled up, and in chosen units any that is flat. */
    private double rowScale(double slope, double size, boolean hasUnits) {
        double largest = slope < Metric.TINY ? max(slope, size) : slope;
        return hasUnits || largest < Metric.TINY
                ? Vectors.clamp(Vectors.clamp(largest, 1, rowSlope) / largest, LEAST_ROW_SCALE, LARGEST_SCALE)
                : Vectors.clamp(rowSlope / largest, LEAST_PLAIN_ROW_SCALE, 1);
    }
}
