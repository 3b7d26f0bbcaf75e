package org.jalsolve.search.conflict;

import static java.lang.Math.abs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
     * Those that are joined by their variables to the row with most of the weighted violation. They conflict without the
     * rest, which has other variables.
     */
    static List<Member> core(Problem problem, Shares shares, Solution at) {
        double[] parts = new double[problem.m()];
        Arrays.setAll(
                parts,
                i -> shares.rows()[i] == 0 ? 0 : abs(at.y()[i]) * problem.rows().excess(i, at.rows()[i]));
        Pattern byRow = problem.evaluator().jacobianPattern();
        Pattern byVariable = byRow.transposed(new int[byRow.size()]);
        boolean[] hasRow = new boolean[problem.m()];
        boolean[] hasVariable = new boolean[problem.n()];
        IntList open = new IntList();
        IntStream.of(Vectors.largest(parts, 1, 0)).forEach(open::add);
        while (open.size() > 0) {
            int i = open.pop();
            if (hasRow[i] || shares.rows()[i] == 0) {
                continue;
            }
            hasRow[i] = true;
            for (int p = byRow.start()[i]; p < byRow.start()[i + 1]; p++) {
                int j = byRow.index()[p];
                for (int q = byVariable.start()[j];
                        !hasVariable[j] && q < byVariable.start()[j + 1];
                        q++) {
                    open.add(byVariable.index()[q]);
                }
                hasVariable[j] = true;
            }
        }
        return weighed(problem, shares).stream()
                .filter(member -> (member.isRow() ? hasRow : hasVariable)[member.index()])
                .toList();
    }
}
