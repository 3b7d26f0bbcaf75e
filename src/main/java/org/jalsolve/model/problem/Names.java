package org.jalsolve.model.problem;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;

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

    /** The first logical constraint, which is named after all m rows and counted apart from them. */
    public String firstLogicalRow(int m) {
        return name(rows.subList(Math.min(m, rows.size()), rows.size()), 0, "_slogcon[");
    }

    /** The names of some variables and rows, in that order. */
    public Names picked(int[] someVariables, int[] someRows) {
        return new Names(view(someVariables, this::variable), view(someRows, this::row), objective);
    }

    /** The names of some variables, with all the rows. */
    Names picked(int[] someVariables) {
        return new Names(view(someVariables, this::variable), rows, objective);
    }

    /** A name is seldom asked for, and so is made only then. */
    private static List<String> view(int[] some, IntFunction<String> name) {
        return new AbstractList<>() {
            @Override
            public String get(int k) {
                return name.apply(some[k]);
            }

            @Override
            public int size() {
                return some.length;
            }
        };
    }

    private static String name(List<String> given, int k, String generic) {
        return k < given.size() && !given.get(k).isBlank() ? given.get(k) : generic + (k + 1) + "]";
    }
}
