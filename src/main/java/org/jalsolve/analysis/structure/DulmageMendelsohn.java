package org.jalsolve.analysis.structure;

import static java.lang.Math.max;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.solve.result.Structure;
import org.jalsolve.solve.result.Structure.Part;

/**
 * Dulmage and Mendelsohn's decomposition of the equalities, in the variables that are not fixed. It reads only which
 * variables each equality has, so it holds at every point.
 */
final class DulmageMendelsohn {
    private DulmageMendelsohn() {}

    static Structure of(Formulation model) {
        Problem problem = model.problem();
        if (problem.rows().equalities() == 0) {
            return Structure.SOUND;
        }
        Pattern equalities = equalities(problem);
        Matching matching = new Matching(equalities);
        return new Structure(
                overdetermined(problem, equalities, matching),
                isSystemOfEquations(model) ? underdetermined(problem, equalities, matching) : Optional.empty(),
                List.of());
    }

    /** Whether neither an objective nor integers, sets or complementarity help to settle the variables. */
    static boolean isSystemOfEquations(Formulation model) {
        return !model.problem().hasObjective() && model.discrete().isEmpty() && !model.hasComplementarity();
    }

    /** An equality in no variable at all is only a check of the data, and is left out. */
    private static Optional<Part> overdetermined(Problem problem, Pattern equalities, Matching matching) {
        Pattern all = problem.evaluator().jacobianPattern();
        IntList rows = new IntList();
        for (int i = 0; i < problem.m(); i++) {
            if (matching.columnOfRow[i] == Matching.NONE && problem.rows().isEquality(i) && all.length(i) > 0) {
                rows.add(i);
            }
        }
        if (rows.size() == 0) {
            return Optional.empty();
        }
        int[] variables = reach(equalities, matching.rowOfColumn, rows);
        return Optional.of(new Part(sorted(rows), variables));
    }

    /** A part with as many inequalities as equalities asks for any feasible point, and is meant to be open. */
    private static Optional<Part> underdetermined(Problem problem, Pattern equalities, Matching matching) {
        IntList variables = new IntList();
        for (int j = 0; j < problem.n(); j++) {
            if (matching.rowOfColumn[j] == Matching.NONE && !problem.variables().isEquality(j)) {
                variables.add(j);
            }
        }
        if (variables.size() == 0) {
            return Optional.empty();
        }
        int[] rows = reach(equalities.transposed(), matching.columnOfRow, variables);
        Part part = new Part(rows, sorted(variables));
        return inequalitiesOn(problem, part.variables()) < max(1, rows.length) ? Optional.of(part) : Optional.empty();
    }

    private static long inequalitiesOn(Problem problem, int[] variables) {
        Pattern all = problem.evaluator().jacobianPattern();
        return IntStream.range(0, problem.m())
                .filter(i -> !problem.rows().isEquality(i)
                        && all.columnsOf(i).anyMatch(j -> Arrays.binarySearch(variables, j) >= 0))
                .count();
    }

    /** The Jacobian's pattern without the inequalities' entries and those of fixed variables. */
    private static Pattern equalities(Problem problem) {
        Pattern all = problem.evaluator().jacobianPattern();
        if (problem.rows().equalities() == problem.m() && problem.variables().equalities() == 0) {
            return all;
        }
        int[] start = new int[problem.m() + 1];
        int[] index = new int[all.size()];
        int size = 0;
        for (int i = 0; i < problem.m(); i++) {
            size = problem.rows().isEquality(i) ? appendFree(problem, all, i, index, size) : size;
            start[i + 1] = size;
        }
        return new Pattern(problem.n(), start, index);
    }

    private static int appendFree(Problem problem, Pattern all, int i, int[] index, int size) {
        int end = size;
        for (int p = all.start()[i]; p < all.start()[i + 1]; p++) {
            if (!problem.variables().isEquality(all.index()[p])) {
                index[end++] = all.index()[p];
            }
        }
        return end;
    }

    /**
     * The columns that alternating paths reach from these unpaired rows of a pattern. The rows that are paired with
     * them are added to the list.
     */
    private static int[] reach(Pattern pattern, int[] rowOfColumn, IntList rows) {
        boolean[] isReached = new boolean[pattern.columns()];
        IntList columns = new IntList();
        for (int k = 0; k < rows.size(); k++) {
            for (int p = pattern.start()[rows.get(k)]; p < pattern.start()[rows.get(k) + 1]; p++) {
                int j = pattern.index()[p];
                if (!isReached[j]) {
                    isReached[j] = true;
                    columns.add(j);
                    rows.add(rowOfColumn[j]);
                }
            }
        }
        return sorted(columns);
    }

    private static int[] sorted(IntList list) {
        int[] items = list.toArray();
        Arrays.sort(items);
        return items;
    }
}
