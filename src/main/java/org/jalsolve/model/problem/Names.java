package org.jalsolve.model.problem;

import java.util.ArrayList;
import java.util.List;

/**
 * What the user calls the parts of a model. A list may be short or have blank entries; those parts
 * get AMPL's generic names, counted from 1.
 */
public record Names(List<String> variables, List<String> rows, String objective) {
    public static final Names GENERIC = new Names(List.of(), List.of(), "_sobj[1]");

    public String variable(int j) {
        return name(variables, j, "_svar[");
    }

    public String row(int i) {
        return name(rows, i, "_scon[");
    }

    /** The names of some variables and rows, in that order. */
    public Names picked(int[] someVariables, int[] someRows) {
        List<String> ofVariables = new ArrayList<>();
        List<String> ofRows = new ArrayList<>();
        for (int j : someVariables) {
            ofVariables.add(variable(j));
        }
        for (int i : someRows) {
            ofRows.add(row(i));
        }
        return new Names(ofVariables, ofRows, objective);
    }

    private static String name(List<String> given, int k, String generic) {
        return k < given.size() && !given.get(k).isBlank() ? given.get(k) : generic + (k + 1) + "]";
    }
}
