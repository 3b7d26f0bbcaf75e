package org.jalsolve.asl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a small .nl file in which every function may depend on every variable. An expression is
 * given as the file's prefix tokens, separated by spaces; a call is written {@code f0:1} for "f0 1".
 */
final class NlText {
    private final int variables;
    private final List<String> functions = new ArrayList<>();
    private final List<String> definitions = new ArrayList<>();
    private final List<String> rows = new ArrayList<>();
    private final List<String> objectives = new ArrayList<>();

    NlText(int variables) {
        this.variables = variables;
    }

    NlText function(String name) {
        functions.add(name);
        return this;
    }

    /** Adds a defined variable, which takes the next number after the variables. */
    NlText define(String expression) {
        definitions.add(expression);
        return this;
    }

    NlText row(String expression) {
        rows.add(expression);
        return this;
    }

    NlText objective(String expression) {
        objectives.add(expression);
        return this;
    }

    Path write(Path file) throws IOException {
        StringBuilder text = new StringBuilder(header());
        for (int k = 0; k < functions.size(); k++) {
            text.append("F" + k + " 0 -1 " + functions.get(k) + "\n");
        }
        appendExpressions(text, "V%d 0 0\n", variables, definitions);
        appendExpressions(text, "C%d\n", 0, rows);
        appendExpressions(text, "O%d 0\n", 0, objectives);
        text.append("r\n" + "3\n".repeat(rows.size()) + "b\n" + "3\n".repeat(variables));
        text.append("k" + (variables - 1) + "\n");
        for (int j = 1; j < variables; j++) {
            text.append(j * rows.size() + "\n");
        }
        appendDensePatterns(text, "J", rows.size());
        appendDensePatterns(text, "G", objectives.size());
        return Files.writeString(file, text);
    }

    private String header() {
        int m = rows.size();
        int k = objectives.size();
        return String.join(
                "\n",
                "g3 1 1 0",
                variables + " " + m + " " + k + " 0 0",
                m + " " + k,
                "0 0",
                variables + " " + variables + " " + variables,
                "0 " + functions.size() + " 0 1",
                "0 0 0 0 0",
                m * variables + " " + k * variables,
                "0 0",
                definitions.size() + " 0 0 0 0\n");
    }

    private static void appendExpressions(StringBuilder text, String opening, int first, List<String> expressions) {
        for (int k = 0; k < expressions.size(); k++) {
            text.append(opening.replace("%d", Integer.toString(first + k)));
            text.append(expressions.get(k).replace(' ', '\n').replace(':', ' ')).append('\n');
        }
    }

    private void appendDensePatterns(StringBuilder text, String letter, int count) {
        for (int i = 0; i < count; i++) {
            text.append(letter + i + " " + variables + "\n");
            for (int j = 0; j < variables; j++) {
                text.append(j + " 0\n");
            }
        }
    }
}
