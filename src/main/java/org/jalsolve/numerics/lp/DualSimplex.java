package org.jalsolve.numerics.lp;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jalsolve.numerics.support.Vectors;

/**
 * Minimises a linear cost over rows and bounds by the sparse dual simplex method. The cost, the bounds and the rows may
 * all change between solves, and each solve goes on from the last basis.
 */
public final class DualSimplex {
    public enum Ending {
        OPTIMAL,
        INFEASIBLE,
        /** The cost has passed the cutoff. */
        CUT_OFF,
        /** The cost falls at least as far as the method looks. */
        UNBOUNDED,
        /** It was stopped, the steps are used up, or the basis is too ill-conditioned. */
        UNFINISHED
    }

    /** After so many steps without a rise the costs are perturbed, by about the second figure, until the solve's end. */
    private static final int STALL = 40;

    private static final double PERTURBATION = 1e-6;

    /** A scaled multiplier below this is rounding. */
    private static final double NEGLIGIBLE = 1e-13;

    private final int n;
    private final double[] units;
    private final Vertex at;
    private final Pivoting pivoting;
    private final double[] cost;
    private double costScale = 1;
    private Ending ending = Ending.UNFINISHED;
    private BooleanSupplier mustStop = () -> false;
    private long solves;
    private long steps;
    private long work;

    /** @param sizes the size of each column, to which the tolerances are relative */
    public DualSimplex(double[] sizes) {
        n = sizes.length;
        units = Arrays.stream(sizes).map(ScaledRows::powerOfTwo).toArray();
        at = new Vertex(n);
        pivoting = new Pivoting(at);
        cost = new double[n];
    }

    /** Entries beyond the columns are ignored. */
    public void setCost(double[] costs) {
        for (int j = 0; j < n; j++) {
            cost[j] = costs[j] * units[j];
        }
        costScale = ScaledRows.normalise(cost, Double.POSITIVE_INFINITY);
    }

    public void setBounds(double[] lower, double[] upper) {
        for (int j = 0; j < n; j++) {
            at.lower[j] = lower[j] / units[j];
            at.upper[j] = upper[j] / units[j];
        }
    }

    /** Every solve ends unfinished once this holds. */
    public void stopWhen(BooleanSupplier condition) {
        mustStop = condition;
    }

    public void add(Row row) {
        ScaledRows.Line line = new ScaledRows.Line(row, units);
        line.lastTight = solves;
        at.add(line);
    }

    public int rows() {
        return at.matrix.rows();
    }

    public Row row(int i) {
        return at.matrix.line(i).row;
    }

    /** Removes the rows, from the given one on, that have not been tight for so many solves. */
    public void removeIdle(int first, int patience) {
        for (int i = first; i < rows(); i++) {
            ScaledRows.Line line = at.matrix.line(i);
            if (at.side[n + i] == Vertex.BASIC && solves - line.lastTight >= patience) {
                line.place = -1;
            }
        }
        at.closeGaps();
    }

    public Basis basis() {
        int count = 0;
        for (int j = n; j < at.size(); j++) {
            count += at.side[j] == Vertex.BASIC ? 0 : 1;
        }
        Basis basis = new Basis(Arrays.copyOf(at.side, n + count), new ScaledRows.Line[count]);
        for (int j = n, k = 0; k < count; j++) {
            if (at.side[j] != Vertex.BASIC) {
                basis.sides[n + k] = at.side[j];
                basis.tight[k++] = at.matrix.line(j - n);
            }
        }
        return basis;
    }

    /** Goes back to an earlier basis of this program. */
    public void restore(Basis basis) {
        System.arraycopy(basis.sides, 0, at.side, 0, n);
        Arrays.fill(at.side, n, at.size(), Vertex.BASIC);
        for (int k = 0; k < basis.tight.length; k++) {
            ScaledRows.Line line = basis.tight[k];
            if (line.place < 0) {
                at.add(line);
            }
            at.side[n + line.place] = basis.sides[n + k];
        }
        at.hasFactors = false;
    }

    /** The basis by the places of its rows, for a program that is built anew. */
    public Basis outline() {
        return new Basis(Arrays.copyOf(at.side, at.size()), new ScaledRows.Line[0]);
    }

    /** Starts from the outline of a program whose columns and first rows are much the same. Any other only costs steps. */
    public void imitate(Basis outline) {
        System.arraycopy(outline.sides, 0, at.side, 0, Math.min(at.size(), outline.sides.length));
        at.hasFactors = false;
    }

    /** Takes at most so many steps. */
    public Ending solve(double cutoff, int mostSteps) {
        solves++;
        ending = iterate(cutoff * costScale, steps + mostSteps);

        for (int i = 0; i < rows(); i++) {
            if (at.side[n + i] != Vertex.BASIC) {
                at.matrix.line(i).lastTight = solves;
            }
        }
        return ending;
    }

    private Ending iterate(double cutoff, long lastStep) {
        restoreCosts();
        int degenerate = 0;
        boolean isPerturbed = false;
        boolean mayPerturb = true;
        boolean wasFarOut = at.isFarOut();
        for (; steps < lastStep && !mustStop.getAsBoolean(); steps++) {
            int place = pivoting.leaving();
            if (place < 0 && (isPerturbed || wasFarOut)) {
                restoreCosts();
                isPerturbed = false;
                wasFarOut = false;
                continue;
            }
            if (place < 0) {
                return at.isFarOut() ? Ending.UNBOUNDED : Ending.OPTIMAL;
            }
            if (!isPerturbed && !wasFarOut && Vectors.dot(cost, at.x) > cutoff) {
                return Ending.CUT_OFF;
            }
            Pivoting.Outcome outcome = pivoting.step(place);
            work += at.size() + at.factors.size();
            if (outcome == Pivoting.Outcome.BLOCKED && !wasFarOut) {
                return Ending.INFEASIBLE;
            }
            boolean isDoubtful = outcome == Pivoting.Outcome.BLOCKED || outcome == Pivoting.Outcome.INACCURATE;
            if (isDoubtful && at.factors.isFresh()) {
                return outcome == Pivoting.Outcome.BLOCKED ? Ending.INFEASIBLE : Ending.UNFINISHED;
            }
            if (isDoubtful || at.factors.isWorn()) {
                at.factorise();
                at.refresh();
                wasFarOut |= at.isFarOut();
            }
            degenerate = outcome == Pivoting.Outcome.DEGENERATE ? degenerate + 1 : 0;
            if (degenerate > STALL && mayPerturb) {
                perturb();
                isPerturbed = true;
                mayPerturb = false;
            }
        }
        return Ending.UNFINISHED;
    }

    private void restoreCosts() {
        System.arraycopy(cost, 0, at.cost, 0, n);
        Arrays.fill(at.cost, n, at.size(), 0);
        at.refresh();
        work += 2L * (at.size() + at.factors.size());
    }

    private void perturb() {
        SplittableRandom random = new SplittableRandom(steps);
        for (int j = 0; j < at.size(); j++) {
            double shift = abs(at.side[j]) == 1 ? at.side[j] * PERTURBATION * random.nextDouble(0.5, 1) : 0;
            at.cost[j] += shift;
            at.reduced[j] += shift;
        }
    }

    /** The last basic solution, moved into the bounds. */
    public double[] point() {
        double[] x = new double[n];
        for (int j = 0; j < n; j++) {
            x[j] = units[j] * Vectors.clamp(Double.isFinite(at.x[j]) ? at.x[j] : 0, at.lower[j], at.upper[j]);
        }
        return x;
    }

    /** The rows' multipliers after a solve, positive at a lower side. If it was infeasible, they are a Farkas ray. */
    public double[] multipliers() {
        return ending == Ending.INFEASIBLE
                ? unscaled(pivoting.inverseRow.clone(), pivoting.sign)
                : unscaled(at.multipliers(cost), 1 / costScale);
    }

    /** After a solve: the weights on the rows that give a basic column's row of the tableau, and zeros for another. */
    public double[] tableauWeights(int j) {
        double[] unit = new double[j + 1];
        unit[j] = 1;
        return unscaled(at.multipliers(unit), units[j]);
    }

    private double[] unscaled(double[] y, double factor) {
        for (int i = 0; i < y.length; i++) {
            y[i] = abs(y[i]) > NEGLIGIBLE ? y[i] * factor * at.matrix.line(i).scale : 0;
        }
        return y;
    }

    /** The entries visited so far, roughly. */
    public long work() {
        return work;
    }
}
