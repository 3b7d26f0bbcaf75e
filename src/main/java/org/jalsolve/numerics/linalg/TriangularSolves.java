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

    /** The place of each row of each panel in the work vector. */
    private final int[] places;

    /** The row that each place beyond the matrix's own stands for. */
    private final int[] owedTo;

    private final double[] work;

    TriangularSolves(Factors factors, int threads) {
        Supernodes panels = factors.panels;
        size = factors.pivots.length;
        schedule = Schedule.ofSolves(panels);
        this.threads = Math.max(1, Math.min(threads, schedule.subtrees().size()));
        solvers = new PanelSolver[this.threads];
        for (int k = 0; k < solvers.length; k++) {
            solvers[k] = new PanelSolver(factors);
        }
        places = schedule.subtrees().isEmpty() ? panels.rows : panels.rows.clone();
        owedTo = redirect(panels);
        work = new double[size + owedTo.length];
    }

    private int[] redirect(Supernodes panels) {
        IntList rows = new IntList();
        int[] latestPlace = new int[size];
        for (Schedule.Task run : schedule.subtrees()) {
            int firstPlace = size + rows.size();
            int above = panels.first[run.end()];
            for (int p = panels.rowStart[run.first()], end = panels.rowStart[run.end()]; p < end; p++) {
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
        Team.share(threads, subtrees.size(), (member, k) -> solvers[member].forward(subtrees.get(k), places, work));
        for (int k = 0; k < owedTo.length; k++) {
            work[owedTo[k]] += work[size + k];
        }
        for (int k = 0; k < top.size(); k++) {
            solvers[0].forward(top.get(k), places, work);
        }
        for (int k = top.size() - 1; k >= 0; k--) {
            solvers[0].backward(top.get(k), work);
        }
        Team.share(threads, subtrees.size(), (member, k) -> solvers[member].backward(subtrees.get(k), work));
        System.arraycopy(work, 0, x, 0, size);
    }
}
