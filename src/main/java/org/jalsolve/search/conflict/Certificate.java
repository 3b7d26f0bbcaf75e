package org.jalsolve.search.conflict;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.evidence.Shares;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Solution;

/** Reads the members of a conflict from the shares of a Farkas vector. */
final class Certificate {
    private Certificate() {}

    /** All that has a share. */
    static List<Member> weighed(Problem problem, Shares shares) {
        return Members.all(problem).stream()
                .filter(member -> Members.share(shares, member) > 0)
                .toList();
    }

    /**
     * Those that are joined by their variables to the row with most of the weighted violation, the nearest rows first.
     * They conflict without the rest, which has other variables.
     */
    static List<Member> core(Problem problem, Shares shares, Solution at) {
        double[] parts = new double[problem.m()];
        Arrays.setAll(
                parts,
                i -> shares.rows()[i] == 0 ? 0 : abs(at.y()[i]) * problem.rows().excess(i, at.rows()[i]));
        Pattern byRow = problem.evaluator().jacobianPattern();
        Pattern byVariable = byRow.transposed();
        boolean[] hasRow = new boolean[problem.m()];
        boolean[] hasVariable = new boolean[problem.n()];
        IntList rows = new IntList();
        IntList variables = new IntList();
        for (int i : Vectors.largest(parts, 1, 0)) {
            reach(i, hasRow, rows);
        }
        for (int k = 0, next = 0; k < rows.size(); k++) {
            byRow.columnsOf(rows.get(k)).forEach(j -> reach(j, hasVariable, variables));
            for (; next < variables.size(); next++) {
                byVariable
                        .columnsOf(variables.get(next))
                        .filter(i -> shares.rows()[i] != 0)
                        .forEach(i -> reach(i, hasRow, rows));
            }
        }
        return Stream.concat(
                        Members.of(problem, true, rows.toArray()).stream(),
                        Members.of(problem, false, variables.toArray()).stream())
                .filter(member -> Members.share(shares, member) > 0)
                .toList();
    }

    private static void reach(int k, boolean[] isReached, IntList reached) {
        if (!isReached[k]) {
            isReached[k] = true;
            reached.add(k);
        }
    }
}
