package org.jalsolve.solve.engine.core;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Optional;
import java.util.SplittableRandom;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.metric.Point;
import org.jalsolve.solve.metric.ScaledProblem;
import org.jalsolve.solve.result.Termination;

/**
 * Tests a claim that derivatives cannot. On the flat part of a logistic curve, or at x³ = 0, some variables have neither
 * slope nor curvature. They are moved until the merit changes, and if it then falls the point is no minimum. The merit
 * is the Lagrangian at a solution, and the weighted violation at an infeasible point.
 */
public final class Plateau {
    /** A variable is flat if a unit move changes the merit by less than this share of its part in the whole. */
    private static final double FLAT = 1e-3;

    /** The plateau ends where the merit has changed by this share, and has been left where it has fallen by the second. */
    private static final double EDGE = 1e-6;

    private static final double CLEAR = 1e-2;

    /** A change counts only if it is this many times what the derivatives explain. The method has judged the rest. */
    private static final double SURPRISE = 4;

    /** A row further than this from its bound, in scaled units, has no weight. */
    private static final double SLACK = 1e-4;

    /** Moves are from 2^-6 to 2^10 times a variable's size. */
    private static final int SHORTEST = -6;

    private static final int LONGEST = 10;
    private static final int BISECTIONS = 50;

    private static final int RANDOM_DIRECTIONS = 2;

    /** Up to so many flat variables are also moved one by one, since one that rises can hide another. */
    private static final int MOST_ALONE = 12;

    private final ScaledProblem problem;
    private final Point at;
    private final Point trial;
    private final double[] y;

    /** The sizes of the terms of the merit's first and second derivatives, in each variable. */
    private final double[] slope;

    private final double[] curvature;
    private final double objectiveWeight;
    private double level;
    private final double scale;

    /** The variables that the current direction moves, and by variable how far each can go. */
    private final IntList moving = new IntList();

    private final double[] reach;

    private Plateau(ScaledProblem problem, Ending ending) {
        this.problem = problem;
        Start claim = problem.scaled(new Start(ending.x(), ending.y(), new double[problem.n()]));
        at = new Point(problem.n(), problem.m());
        trial = new Point(problem.n(), problem.m());
        Vectors.copy(claim.x(), at.x);
        problem.evaluate(at);
        y = claim.y();
        slope = new double[problem.n()];
        curvature = new double[problem.n()];
        reach = new double[problem.n()];
        objectiveWeight = ending.kind() == Evidence.Kind.STATIONARY ? 1 : 0;
        double violation = 0;
        for (int i = 0; i < y.length; i++) {
            double beyond = Math.signum(y[i]) * (at.c[i] - problem.rows().against(i, -y[i]));
            y[i] = beyond > -SLACK * max(1, abs(at.c[i])) ? y[i] : 0;
            violation += abs(y[i]) * problem.rows().excess(i, at.c[i]);
        }
        if (ending.cause() != Termination.CONVERGED && objectiveWeight > 0 && problem.differentiate(at)) {
            problem.updateHessian(at, y);
        }
        level = merit(at);
        double objectiveSize =
                problem.scaling().objective() * min(1, problem.metric().objective());
        scale = objectiveWeight > 0 ? max(objectiveSize, abs(at.f)) : violation;
    }

    /**
     * A point below the plateau on which an attempt has ended with a claim, if there is one. The problem's derivatives
     * must be those of the attempt's last point.
     */
    public static Optional<double[]> pointBelow(StartingPoint start, Ending ending) {
        ScaledProblem problem = start.problem();
        boolean claimsMinimum = ending.kind() == Evidence.Kind.STATIONARY
                && problem.source().hasObjective()
                && problem.source().evaluator().isHessianExact();
        return claimsMinimum || ending.kind() == Evidence.Kind.FARKAS
                ? new Plateau(problem, ending).search(start.start().x())
                : Optional.empty();
    }

    private Optional<double[]> search(double[] start) {
        double[] claimed = at.x.clone();
        int[] flat = flatVariables();
        boolean found = flat.length > 0 && leadsDown(flat, start, flat.length > 1 ? RANDOM_DIRECTIONS : 0);
        for (int k = 0; k < flat.length && flat.length > 1 && flat.length <= MOST_ALONE && !found; k++) {
            found = leadsDown(new int[] {flat[k]}, start, 0);
        }
        if (!found) {
            return Optional.empty();
        }
        if (objectiveWeight > 0) {
            putBackBystanders(flat, claimed);
        }
        double[] x = new double[problem.n()];
        problem.unscale(trial, y, x, new double[y.length]);
        return Optional.of(x);
    }

    /** Undoes the moves that have no part in the fall. Those variables must stay free to meet the rows. */
    private void putBackBystanders(int[] flat, double[] claimed) {
        if (!problem.differentiate(trial)) {
            return;
        }
        double fall = level - merit(trial);
        double[] gradient = new double[problem.n()];
        problem.lagrangianGradient(y, gradient);
        Point fewer = new Point(problem.n(), problem.m());
        Vectors.copy(trial.x, fewer.x);
        for (int j : flat) {
            if (abs(gradient[j] * (trial.x[j] - claimed[j])) < FLAT * fall / flat.length) {
                fewer.x[j] = claimed[j];
            }
        }
        if (problem.evaluate(fewer) && level - merit(fewer) > fall / 2) {
            trial.setValues(fewer);
        }
    }

    /** Moves these variables together: back towards the start, both ways along the diagonal, and in random directions. */
    private boolean leadsDown(int[] flat, double[] start, int randomDirections) {
        drawIn(flat, start);
        SplittableRandom random = new SplittableRandom(1);
        double[] direction = new double[problem.n()];
        for (int k = 0; k < 3 + randomDirections; k++) {
            for (int j : flat) {
                double size = max(abs(at.x[j]), problem.unit(j));
                direction[j] =
                        k == 0 ? start[j] - at.x[j] : k == 1 ? size : k == 2 ? -size : size * random.nextDouble(-1, 1);
            }
            if (leadsDown(direction)) {
                return true;
            }
        }
        return false;
    }

    /** From very far out no move could resolve the edge, so the point first comes nearer to the start along the plateau. */
    private void drawIn(int[] flat, double[] start) {
        double[] direction = new double[problem.n()];
        for (boolean far = true; far; ) {
            far = false;
            for (int j : flat) {
                boolean beyond = abs(at.x[j] - start[j]) > Math.scalb(max(abs(start[j]), problem.unit(j)), LONGEST);
                direction[j] = beyond ? start[j] - at.x[j] : 0;
                far |= beyond;
            }
            if (far) {
                aim(direction);
                far = abs(change(direction, 1 - CLEAR)) <= EDGE / BISECTIONS;
            }
            if (far) {
                at.setValues(trial);
                level = merit(at);
            }
        }
    }

    private int[] flatVariables() {
        if (objectiveWeight > 0) {
            problem.hessian().rowSizes(curvature);
        }
        for (int j = 0; j < slope.length; j++) {
            slope[j] = objectiveWeight * abs(problem.gradient()[j]);
        }
        Pattern jacobian = problem.jacobianPattern();
        for (int i = 0; i < y.length; i++) {
            for (int p = jacobian.start()[i]; p < jacobian.start()[i + 1]; p++) {
                slope[jacobian.index()[p]] += abs(y[i] * problem.jacobian()[p]);
            }
        }
        double[] net = new double[slope.length];
        Vectors.combine(net, objectiveWeight, problem.gradient(), net);
        jacobian.addTransposeTimes(problem.jacobian(), y, net);
        boolean[] nonlinear = nonlinearVariables();
        IntList flat = new IntList();
        for (int j = 0; j < slope.length; j++) {
            if (nonlinear[j] && explained(j, problem.unit(j)) < FLAT * scale / slope.length) {
                flat.add(j);
                // A slope that nothing balances has passed only for being tiny, and so explains nothing.
                slope[j] -= objectiveWeight * min(slope[j], abs(net[j]));
            }
        }
        return flat.toArray();
    }

    /** The most that the derivatives let a move of this length change the merit. */
    private double explained(int j, double move) {
        return (slope[j] + curvature[j] * move) * move;
    }

    private boolean[] nonlinearVariables() {
        Pattern hessian = problem.source().evaluator().hessianPattern().lower();
        boolean[] marked = new boolean[hessian.rows()];
        for (int i = 0; i < marked.length; i++) {
            marked[i] = hessian.length(i) > 0;
        }
        for (int j : hessian.index()) {
            marked[j] = true;
        }
        return marked;
    }

    /** Finds the nearest edge in this direction. If the merit falls there, leaves the trial point well beyond it. */
    private boolean leadsDown(double[] direction) {
        aim(direction);
        double near = 0;
        double far = Math.scalb(1.0, SHORTEST);
        double change = change(direction, far);
        while (abs(change) <= EDGE) {
            if (far >= Math.scalb(1.0, LONGEST)) {
                return false;
            }
            near = far;
            far *= 2;
            change = change(direction, far);
        }
        for (int k = 0; k < BISECTIONS && !(abs(change) < Math.sqrt(EDGE * CLEAR)); k++) {
            double middle = (near + far) / 2;
            double there = change(direction, middle);
            if (abs(there) <= EDGE) {
                near = middle;
            } else {
                far = middle;
                change = there;
            }
        }
        if (!(change < 0)) {
            return false;
        }
        for (double step = (far - near) / 4; change > -CLEAR; step *= 1.5) {
            double further = change(direction, far + step);
            if (!(further < change)) {
                break;
            }
            far += step;
            change = further;
        }
        return change(direction, far) < 0;
    }

    /** Makes this the current direction. A move stops just short of the bounds. */
    private void aim(double[] direction) {
        Vectors.copy(at.x, trial.x);
        moving.truncate(0);
        for (int j = 0; j < direction.length; j++) {
            if (direction[j] != 0) {
                double bound = problem.variables().against(j, -direction[j]);
                double room = abs(bound - at.x[j]);
                reach[j] = room - CLEAR * min(room, bound == 0 ? problem.unit(j) : min(problem.unit(j), abs(bound)));
                moving.add(j);
            }
        }
    }

    /** The relative change of the merit after a move in the current direction; NaN where it is undefined. */
    private double change(double[] direction, double length) {
        double expected = 0;
        for (int k = 0; k < moving.size(); k++) {
            int j = moving.get(k);
            double wanted = length * abs(direction[j]);
            trial.x[j] = at.x[j] + Math.copySign(wanted < reach[j] ? wanted : reach[j], direction[j]);
            expected += explained(j, abs(trial.x[j] - at.x[j]));
        }
        double change = problem.evaluate(trial) ? merit(trial) - level : Double.NaN;
        return abs(change) <= SURPRISE * expected ? 0 : change / scale;
    }

    private double merit(Point point) {
        return objectiveWeight * point.f + Vectors.dot(y, point.c);
    }
}
