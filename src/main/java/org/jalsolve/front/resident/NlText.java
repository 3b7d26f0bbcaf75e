package org.jalsolve.front.resident;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Writes a model of the {@link Workload} as an .nl file. An expression is in the file's prefix form, with spaces for
 * line ends. Defined variables are numbered after the others, so all variables come first.
 */
final class NlText {
    static final String ZERO = "n0";

    private final StringBuilder bounds = new StringBuilder();
    private final StringBuilder start = new StringBuilder();
    private final StringBuilder expressions = new StringBuilder();
    private final StringBuilder ranges = new StringBuilder();
    private final List<SortedMap<Integer, Double>> defined = new ArrayList<>();
    private final List<SortedMap<Integer, Double>> rows = new ArrayList<>();
    private int variables;
    private int nonlinearRows;
    private int equalities;

    /** Returns the number of the new variable. */
    int variable(double lower, double upper, double value) {
        bounds.append(range(lower, upper));
        start.append(variables).append(' ').append(value).append('\n');
        return variables++;
    }

    /** Returns the number of the new defined variable. */
    int define(String expression) {
        int number = variables + defined.size();
        expressions.append("V" + number + " 0 0\n").append(lines(expression));
        defined.add(terms(expression, Map.of()));
        return number;
    }

    /** Nonlinear rows come first. */
    void row(double lower, double upper, String expression, Map<Integer, Double> linear) {
        expressions.append("C" + rows.size() + "\n").append(lines(expression));
        ranges.append(range(lower, upper));
        rows.add(terms(expression, linear));
        nonlinearRows += expression.equals(ZERO) ? 0 : 1;
        equalities += lower == upper ? 1 : 0;
    }

    /** The whole file, with the sum of these expressions and linear terms as its objective. */
    String minimising(List<String> sum, Map<Integer, Double> linear) {
        String objective = sum.isEmpty() ? ZERO : "o54 " + sum.size() + " " + String.join(" ", sum);
        SortedMap<Integer, Double> gradient = terms(objective, linear);
        int[] columns = new int[variables];
        rows.forEach(row -> row.keySet().forEach(j -> columns[j]++));
        int inRows = nonlinearRows > 0 ? variables : 0;
        int inObjective = sum.isEmpty() ? 0 : variables;
        StringBuilder text = new StringBuilder("g3 1 1 0\t# problem\n");
        text.append(" " + variables + " " + rows.size() + " 1 0 " + equalities + "\n")
                .append(" " + nonlinearRows + " " + (sum.isEmpty() ? 0 : 1) + "\n 0 0\n")
                .append(" " + inRows + " " + inObjective + " " + Math.min(inRows, inObjective) + "\n")
                .append(" 0 0 0 1\n 0 0 0 0 0\n")
                .append(" " + rows.stream().mapToInt(Map::size).sum() + " " + gradient.size() + "\n 0 0\n")
                .append(" " + defined.size() + " 0 0 0 0\n")
                .append(expressions)
                .append("O0 0\n" + lines(objective))
                .append("x" + variables + "\n" + start + "r\n" + ranges + "b\n" + bounds)
                .append("k" + (variables - 1) + "\n");
        for (int j = 0, before = 0; j < variables - 1; j++) {
            before += columns[j];
            text.append(before).append('\n');
        }
        for (int i = 0; i < rows.size(); i++) {
            appendTerms(text.append('J').append(i), rows.get(i));
        }
        if (!gradient.isEmpty()) {
            appendTerms(text.append("G0"), gradient);
        }
        return text.toString();
    }

    private static void appendTerms(StringBuilder text, SortedMap<Integer, Double> terms) {
        text.append(' ').append(terms.size()).append('\n');
        terms.forEach((j, factor) -> text.append(j).append(' ').append(factor).append('\n'));
    }

    /** The linear terms, and a zero for each other variable that the expression depends on. */
    private SortedMap<Integer, Double> terms(String expression, Map<Integer, Double> linear) {
        SortedMap<Integer, Double> terms = new TreeMap<>();
        for (String word : expression.split(" ", -1)) {
            if (word.charAt(0) == 'v') {
                int j = Integer.parseInt(word.substring(1));
                terms.putAll(j < variables ? Map.of(j, 0.0) : defined.get(j - variables));
            }
        }
        terms.putAll(linear);
        return terms;
    }

    private static String lines(String expression) {
        return expression.replace(' ', '\n') + "\n";
    }

    private static String range(double lower, double upper) {
        if (lower == upper) {
            return "4 " + lower + "\n";
        }
        if (Double.isInfinite(lower)) {
            return Double.isInfinite(upper) ? "3\n" : "1 " + upper + "\n";
        }
        return Double.isInfinite(upper) ? "2 " + lower + "\n" : "0 " + lower + " " + upper + "\n";
    }
}
