package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import java.util.List;
import org.jalsolve.numerics.host.Team;
import org.jalsolve.numerics.support.IntList;

/**
 * Solves with the static factors, on several threads where that pays. The subtrees are solved side by side. On the way
 * up, each gathers what it owes the rows above it in places of its own, and those are added in a fixed order. The
 * subtrees are the same for any number of threads, and so is the result.
 */
final class TriangularSolves implements Inverse {
    private final int size;
    private final int threads;
    private final Schedule schedule;
    private final PanelSolver[] solvers;

    private final double[] pivots;
    private final Panels panels;

    /** The same panels, with the places of their rows in the work vector on the way up. */
    private final Panels redirected;

    /** The row that each place beyond the matrix's own stands for. */
    private final int[] owedTo;

    private final double[] work;

    TriangularSolves(Factors factors, int threads) {
        Supernodes shape = factors.panels;
        pivots = factors.pivots;
        size = factors.pivots.length;
        schedule = Schedule.ofSolves(shape);
        this.threads = Math.max(1, Math.min(threads, schedule.subtrees().size()));
        solvers = new PanelSolver[this.threads];
        for (int k = 0; k < solvers.length; k++) {
            solvers[k] = new PanelSolver();
        }
        int[] places = schedule.subtrees().isEmpty() ? shape.rows : shape.rows.clone();
        owedTo = redirect(shape, places);
        panels = new Panels(shape.first, shape.rowStart, shape.rows, shape.offset, factors.l);
        redirected = new Panels(shape.first, shape.rowStart, places, shape.offset, factors.l);
        work = new double[size + owedTo.length];
    }

    private int[] redirect(Supernodes shape, int[] places) {
        IntList rows = new IntList();
        int[] latestPlace = new int[size];
        for (Schedule.Task run : schedule.subtrees()) {
            int firstPlace = size + rows.size();
            int above = shape.first[run.end()];
            for (int p = shape.rowStart[run.first()], end = shape.rowStart[run.end()]; p < end; p++) {
                int row = places[p];
                if (row >= above && latestPlace[row] < firstPlace) {
                    latestPlace[row] = size + rows.size();
                    rows.add(row);
                }
                places[p] = row >= above ? latestPlace[row] : row;
            }
        }
        return rows.toArray();
    }

    @Override
    public void solve(double[] x) {
        List<Schedule.Task> subtrees = schedule.subtrees();
        List<Schedule.Task> top = schedule.top();
        System.arraycopy(x, 0, work, 0, size);
        Arrays.fill(work, size, work.length, 0);
        Team.share(threads, subtrees.size(), (member, k) -> forward(member, subtrees.get(k)));
        for (int k = 0; k < owedTo.length; k++) {
            work[owedTo[k]] += work[size + k];
        }
        for (int k = 0; k < top.size(); k++) {
            forward(0, top.get(k));
        }
        divideByPivots(x);
        for (int k = top.size() - 1; k >= 0; k--) {
            backward(0, top.get(k), x);
        }
        Team.share(threads, subtrees.size(), (member, k) -> backward(member, subtrees.get(k), x));
    }

    private void forward(int member, Schedule.Task run) {
        solvers[member].forward(redirected, run.first(), run.end(), work);
    }

    private void divideByPivots(double[] x) {
        for (int j = 0; j < size; j++) {
            x[j] = work[j] / pivots[j];
        }
    }

    private void backward(int member, Schedule.Task run, double[] x) {
        solvers[member].backward(panels, run.first(), run.end(), x);
    }
}
