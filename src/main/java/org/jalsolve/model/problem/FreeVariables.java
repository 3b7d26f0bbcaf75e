package org.jalsolve.model.problem;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jspecify.annotations.Nullable;

/** The view of a problem without its fixed variables. Rows keep their numbers. */
public final class FreeVariables {
    /** A constant row holds if it misses its bound by no more than this share, which is rounding. */
    private static final double SETTLED = 1e-12;

    private final Problem whole;
    private final int[] free;
    private final @Nullable Restriction restriction;
    private final Problem reduced;

    public FreeVariables(Problem whole) {
        this.whole = whole;
        int[] found = new int[whole.n()];
        int count = 0;
        for (int j = 0; j < found.length; j++) {
            if (!whole.variables().isEquality(j)) {
                found[count++] = j;
            }
        }
        free = Arrays.copyOf(found, count);
        restriction = count == whole.n() ? null : new Restriction(whole, free);
        reduced = restriction == null ? whole : reduce(whole, free, restriction);
    }

    private static Problem reduce(Problem whole, int[] free, Evaluator restriction) {
        Scaling scaling = whole.scaling();
        return new Problem(
                restriction,
                whole.goal(),
                whole.variables().picked(free),
                whole.rows(),
                picked(whole.start(), free),
                new Scaling(scaling.objective(), Vectors.picked(scaling.variables(), free), scaling.rows()),
                whole.names().picked(free));
    }

    /**
     * The view, without bounds on the rows that hold and have no free variable. Such a row often lies on its bound, and
     * would leave a barrier no room.
     */
    public Problem withoutSettledRows() {
        int[] start = reduced.evaluator().jacobianPattern().start();
        if (restriction == null || !hasEmptyRow(start)) {
            return reduced;
        }
        double[] values = new double[whole.m()];
        reduced.evaluator().values(reduced.variables().projected(reduced.start().x()), values);
        Bounds rows = whole.rows().copy();
        for (int i = 0; i < values.length; i++) {
            if (start[i] == start[i + 1] && rows.excess(i, values[i]) <= SETTLED * Math.abs(values[i])) {
                rows.free(i);
            }
        }
        return reduced.withBounds(reduced.variables(), rows);
    }

    private static boolean hasEmptyRow(int[] start) {
        for (int i = 1; i < start.length; i++) {
            if (start[i - 1] == start[i]) {
                return true;
            }
        }
        return false;
    }

    /** The whole problem's number of each free variable. */
    public int[] free() {
        return free;
    }

    /** Where the view's entries lie among those of the whole problem's matrices. */
    public record Origins(int[] variables, int[] jacobian, int[] hessian) {}

    /** Empty if no variable is fixed. */
    public Optional<Origins> origins() {
        return restriction == null
                ? Optional.empty()
                : Optional.of(new Origins(
                        free,
                        restriction.jacobian.origin(),
                        restriction.hessianPart().origin()));
    }

    /** A start of the whole problem, as one of this view. */
    public Start restrict(Start start) {
        return picked(start, free);
    }

    /** A point of this view, as one of the whole problem. */
    public double[] expand(double[] x) {
        double[] all = whole.variables().lower().clone();
        Vectors.scatter(x, free, all);
        return all;
    }

    private static Start picked(Start start, int[] positions) {
        return new Start(Vectors.picked(start.x(), positions), start.y(), Vectors.picked(start.z(), positions));
    }

    /** The entries of a matrix that lie in kept rows and columns. */
    private record Submatrix(Pattern pattern, int[] origin, double[] wholeValues) {
        /** Each map gives the new index of an old one, or -1. */
        static Submatrix of(Pattern whole, int[] rowMap, int[] columnMap, int columns) {
            int[] start = new int[whole.rows() + 1];
            int[] index = new int[whole.size()];
            int[] origin = new int[whole.size()];
            int rows = 0;
            int size = 0;
            for (int i = 0; i < whole.rows(); i++) {
                if (rowMap[i] < 0) {
                    continue;
                }
                for (int p = whole.start()[i]; p < whole.start()[i + 1]; p++) {
                    if (columnMap[whole.index()[p]] >= 0) {
                        index[size] = columnMap[whole.index()[p]];
                        origin[size++] = p;
                    }
                }
                start[++rows] = size;
            }
            Pattern pattern = new Pattern(columns, Arrays.copyOf(start, rows + 1), Arrays.copyOf(index, size));
            return new Submatrix(pattern, Arrays.copyOf(origin, size), new double[whole.size()]);
        }
    }

    private static final class Restriction implements Evaluator {
        private final Evaluator whole;
        private final int[] free;
        private final double[] wholeX;
        private final double[] wholeGradient;
        private final Submatrix jacobian;
        private @Nullable Submatrix hessian;

        Restriction(Problem problem, int[] free) {
            this.free = free;
            whole = problem.evaluator();
            wholeX = problem.variables().lower().clone();
            wholeGradient = new double[problem.n()];
            int[] columns = renumbering(free, problem.n(), 0);
            jacobian = Submatrix.of(whole.jacobianPattern(), new int[problem.m()], columns, free.length);
        }

        /** The new index of each of n variables and of the extra indices that follow them. */
        private static int[] renumbering(int[] free, int n, int extra) {
            int[] map = Vectors.filled(n + extra, -1);
            for (int k = 0; k < free.length + extra; k++) {
                map[k < free.length ? free[k] : n + k - free.length] = k;
            }
            return map;
        }

        private Submatrix hessianPart() {
            if (hessian == null) {
                int border = 2 * whole.hessianPattern().links();
                int[] map = renumbering(free, wholeX.length, border);
                hessian = Submatrix.of(whole.hessianPattern().lower(), map, map, free.length + border);
            }
            return hessian;
        }

        private double[] expanded(double[] x) {
            Vectors.scatter(x, free, wholeX);
            return wholeX;
        }

        @Override
        public Pattern jacobianPattern() {
            return jacobian.pattern();
        }

        @Override
        public boolean hasHessian() {
            return whole.hasHessian();
        }

        @Override
        public boolean isHessianExact() {
            return whole.isHessianExact();
        }

        @Override
        public void forgetHistory() {
            whole.forgetHistory();
        }

        @Override
        public HessianPattern hessianPattern() {
            return new HessianPattern(
                    hessianPart().pattern(), whole.hessianPattern().links());
        }

        @Override
        public double values(double[] x, double[] c) {
            return whole.values(expanded(x), c);
        }

        @Override
        public void derivatives(double[] x, double[] gradient, double[] entries) {
            whole.derivatives(expanded(x), wholeGradient, jacobian.wholeValues());
            Vectors.gather(wholeGradient, free, gradient);
            Vectors.gather(jacobian.wholeValues(), jacobian.origin(), entries);
        }

        @Override
        public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
            Submatrix part = hessianPart();
            whole.hessian(expanded(x), objectiveWeight, y, part.wholeValues());
            Vectors.gather(part.wholeValues(), part.origin(), entries);
        }
    }
}
