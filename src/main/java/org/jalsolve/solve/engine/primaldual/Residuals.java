package org.jalsolve.solve.engine.primaldual;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static org.jalsolve.numerics.support.Vectors.larger;

import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.Barrier;
import org.jalsolve.solve.metric.KktMeasure;

/** How well the iterate solves the subproblem: maximum norms in scaled units, less rounding noise. */
final class Residuals {
    /** Stationarity is relative to the mean multiplier where that exceeds this, as in Ipopt. */
    private static final double LARGE_MULTIPLIER = 100;

    /** A residual below this share of the tolerance is not weighted, however large its multiplier. */
    private static final double NEGLIGIBLE = 0.01;

    /** Of C. */
    double primal;
    /** Of C and of y C, which is the rows' share of complementarity. */
    double weighted;
    /** Of p. */
    double shifted;

    private final Subproblem sub;
    private final KktMeasure measure;
    private final double negligible;
    private final double[] gradient;
    private double stationarity;
    private double dualScale;

    Residuals(Subproblem sub, KktMeasure measure, double tolerance) {
        this.sub = sub;
        this.measure = measure;
        negligible = NEGLIGIBLE * tolerance;
        gradient = new double[sub.unknowns.size];
    }

    /** Measures the iterate, which the stopping test has just judged. For p, the parabolas are fitted there. */
    void update() {
        Iterate at = sub.at;
        sub.fit();
        double total = Vectors.norm1(at.y) + sub.barrier.multiplierSum();
        dualScale = max(1, total / (LARGE_MULTIPLIER * max(1, sub.m + sub.unknowns.size)));
        sub.unknowns.objectiveGradient(gradient);
        sub.unknowns.addRowGradients(at.y, gradient);
        sub.barrier.addMultipliers(gradient);
        stationarity = 0;
        for (int j = 0; j < sub.unknowns.size; j++) {
            stationarity =
                    larger(stationarity, abs(gradient[j]) - (j < sub.problem.n() ? measure.gradientNoise()[j] : 0));
        }
        primal = 0;
        weighted = 0;
        shifted = 0;
        for (int i = 0; i < sub.m; i++) {
            double residual = abs(at.residual[i]) - measure.rowNoise()[i];
            primal = larger(primal, residual);
            weighted = larger(weighted, abs(at.y[i]) * (residual - negligible));
            shifted = larger(shifted, abs(sub.shiftedResidual(at, i)) - measure.rowNoise()[i]);
        }
        weighted = max(weighted, primal);
    }

    /** Of the Lagrangian's gradient. */
    double stationarity() {
        return stationarity / dualScale;
    }

    /** Whether the iterate is near the subproblem's minimum, whatever the violation there. */
    boolean solveSubproblem() {
        return dual() <= Barrier.MU_TOLERANCE * sub.barrier.mu() && shifted <= primal / 2;
    }

    /** The error in stationarity and in z gap = μ, for the μ of the moment. */
    double dual() {
        return max(stationarity, sub.barrier.centralityError(sub.at.x)) / dualScale;
    }
}
