package org.jalsolve.testing;

import static org.jalsolve.testing.Model.INF;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jalsolve.model.nl.Suffix;
import org.jalsolve.testing.Model.Objective;
import org.jalsolve.testing.Model.Row;

/**
 * Writes a model's segments in Pyomo's order. The header's nonlinear counts are upper bounds, so calling
 * every variable nonlinear keeps the format's ordering rules without moving any.
 */
final class NlWriter {
    private final Model model;
    private final Records out;
    private final List<Formula> rows;
    private final List<Formula> objectives;

    NlWriter(Model model, Encoding encoding) {
        this.model = model;
        out = new Records(encoding);
        rows = model.rows.stream().map(Row::body).toList();
        objectives = model.objectives.stream().map(Objective::body).toList();
        writeHeader(encoding);
        for (int k = 0; k < model.imported.size(); k++) {
            out.add('F', k, 1, -1, model.imported.get(k));
        }
        model.suffixes.forEach(this::writeSuffix);
        writeExpressions();
        writeValues('d', model.duals);
        writeValues('x', model.start);
        writeBounds();
        writeColumnTotals();
        writeLinearParts('J', rows);
        writeLinearParts('G', objectives);
    }

    byte[] bytes() {
        return out.bytes();
    }

    private void writeHeader(Encoding encoding) {
        int n = model.n;
        long ranges = count(row -> row.lower() > -INF && row.upper() < INF && row.lower() != row.upper());
        long linearPairs = count(row -> row.complement() >= 0 && row.body().isLinear());
        long pairs = count(row -> row.complement() >= 0);
        out.line(encoding.letter + model.options);
        out.line(n, rows.size(), objectives.size(), ranges, count(row -> row.lower() == row.upper()));
        out.line(endOfNonlinear(rows), endOfNonlinear(objectives), linearPairs, pairs - linearPairs, 0, 0);
        out.line(0, 0);
        out.line(n, n, n);
        out.line(0, model.imported.size(), encoding.arithmetic, 1);
        out.line(0, 0, model.integers, 0, 0);
        out.line(entries(rows), entries(objectives));
        out.line(0, 0);
        out.line(model.definitions.size(), 0, 0, 0, 0);
    }

    private long count(Predicate<Row> kind) {
        return model.rows.stream().filter(kind).count();
    }

    private static int endOfNonlinear(List<Formula> functions) {
        int end = functions.size();
        while (end > 0 && functions.get(end - 1).isLinear()) {
            end--;
        }
        return end;
    }

    private static int entries(List<Formula> functions) {
        return functions.stream().mapToInt(f -> f.variables.cardinality()).sum();
    }

    private void writeSuffix(Suffix suffix) {
        double[] values = suffix.values();
        boolean whole = Arrays.stream(values).allMatch(value -> value == (int) value);
        out.add('S', suffix.target().ordinal() + (whole ? 0 : 4), values.length, suffix.name());
        for (int k = 0; k < values.length; k++) {
            if (whole) {
                out.add(k, (int) values[k]);
            } else {
                out.add(k, values[k]);
            }
        }
    }

    private void writeExpressions() {
        for (int k = 0; k < model.definitions.size(); k++) {
            Formula definition = model.definitions.get(k);
            out.add('V', model.n + k, definition.linear.size(), 0);
            definition.linear.forEach(out::add);
            definition.writeExpression(out);
        }
        for (int i = 0; i < rows.size(); i++) {
            out.add('C', i);
            rows.get(i).writeExpression(out);
        }
        for (int i = 0; i < objectives.size(); i++) {
            out.add('O', i, model.objectives.get(i).maximises() ? 1 : 0);
            objectives.get(i).writeExpression(out);
        }
    }

    private void writeValues(char letter, double[] values) {
        if (values.length > 0) {
            out.add(letter, values.length);
        }
        for (int k = 0; k < values.length; k++) {
            out.add(k, values[k]);
        }
    }

    private void writeBounds() {
        out.add('r');
        for (Row row : model.rows) {
            int j = row.complement();
            if (j < 0) {
                writeBound(row.lower(), row.upper());
            } else {
                out.add('5', (model.lower[j] > -INF ? 1 : 0) + (model.upper[j] < INF ? 2 : 0), j + 1);
            }
        }
        out.add('b');
        for (int j = 0; j < model.n; j++) {
            writeBound(model.lower[j], model.upper[j]);
        }
    }

    private void writeBound(double lower, double upper) {
        if (lower == upper) {
            out.add('4', lower);
        } else if (lower > -INF && upper < INF) {
            out.add('0', lower, upper);
        } else if (upper < INF) {
            out.add('1', upper);
        } else if (lower > -INF) {
            out.add('2', lower);
        } else {
            out.add('3');
        }
    }

    private void writeColumnTotals() {
        int[] lengths = new int[model.n];
        rows.forEach(row -> row.variables.stream().forEach(j -> lengths[j]++));
        out.add('k', Math.max(0, model.n - 1));
        for (int j = 0, total = 0; j < model.n - 1; j++) {
            total += lengths[j];
            out.add(total);
        }
    }

    private void writeLinearParts(char letter, List<Formula> functions) {
        for (int i = 0; i < functions.size(); i++) {
            Formula function = functions.get(i);
            if (!function.variables.isEmpty()) {
                out.add(letter, i, function.variables.cardinality());
                function.variables.stream().forEach(j -> out.add(j, function.linear.getOrDefault(j, 0.0)));
            }
        }
    }
}
