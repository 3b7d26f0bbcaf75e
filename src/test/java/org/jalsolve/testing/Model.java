package org.jalsolve.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.NlReader;
import org.jalsolve.model.nl.Stub;
import org.jalsolve.model.nl.Suffix;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Vectors;

/**
 * A model written in formulas, which becomes an .nl file or a {@link Problem}.
 *
 * <pre>{@code
 * new Model("x", "y").minimise("(x - 1)^2 + exp(y)").atMost("x*y", 4).bounds(0, 0, INF).start(1, 2).problem()
 * }</pre>
 *
 * <p>Variables and rows keep the order in which they are given. Formulas have x0, x1, ... or the given
 * names, {@code + - * / ^}, comparisons, {@code && ||}, 'strings', the usual functions, {@code if(a, b,
 * c)}, {@code piecewise(slope, breakpoint, ..., slope, x)}, and any operation by its code, as in {@code
 * o59(a, b)}.
 */
public final class Model {
    public static final double INF = Double.POSITIVE_INFINITY;

    /** A row that complements no variable has -1. */
    record Row(Formula body, double lower, double upper, int complement) {}

    record Objective(Formula body, boolean maximises) {}

    final int n;
    final Map<String, Integer> symbols = new HashMap<>();
    final List<String> imported = new ArrayList<>();
    final List<Formula> definitions = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final List<Objective> objectives = new ArrayList<>();
    final List<Suffix> suffixes = new ArrayList<>();
    final double[] lower;
    final double[] upper;
    double[] start = {};
    double[] duals = {};
    int integers;
    String options = "3 1 1 0";
    private List<String> variableNames = List.of();
    private List<String> rowNames = List.of();

    /** A model of the free variables x0, x1, ..., which start at 0. */
    public Model(int variables) {
        n = variables;
        lower = Vectors.filled(n, -INF);
        upper = Vectors.filled(n, INF);
        for (int j = 0; j < n; j++) {
            symbols.put("x" + j, j);
        }
    }

    /** A model whose variables also have names, for its formulas and its .col file. */
    public Model(String... names) {
        this(names.length);
        variableNames = List.of(names);
        for (int j = 0; j < n; j++) {
            symbols.put(names[j], j);
        }
    }

    /** The terms for 0 to count - 1, joined by plus signs. */
    public static String sum(int count, IntFunction<String> term) {
        return IntStream.range(0, count).mapToObj(term).collect(Collectors.joining(" + "));
    }

    /** Adds an objective; a model may have several. */
    public Model minimise(String formula) {
        objectives.add(new Objective(Infix.parse(this, formula), false));
        return this;
    }

    public Model maximise(String formula) {
        objectives.add(new Objective(Infix.parse(this, formula), true));
        return this;
    }

    public Model row(String formula, double least, double most) {
        rows.add(new Row(Infix.parse(this, formula), least, most, -1));
        return this;
    }

    /** Adds a row without bounds. */
    public Model row(String formula) {
        return row(formula, -INF, INF);
    }

    public Model equal(String formula, double value) {
        return row(formula, value, value);
    }

    public Model atLeast(String formula, double least) {
        return row(formula, least, INF);
    }

    public Model atMost(String formula, double most) {
        return row(formula, -INF, most);
    }

    /** Adds a row that complements a variable's bounds. */
    public Model complements(String formula, int variable) {
        rows.add(new Row(Infix.parse(this, formula), -INF, INF, variable));
        return this;
    }

    /** Adds a defined variable, which later formulas may use. */
    public Model define(String name, String formula) {
        definitions.add(Infix.parse(this, formula));
        symbols.put(name, n + definitions.size() - 1);
        return this;
    }

    /** Declares an imported function, which later formulas may call. */
    public Model function(String name) {
        imported.add(name);
        return this;
    }

    public Model bounds(int variable, double least, double most) {
        lower[variable] = least;
        upper[variable] = most;
        return this;
    }

    /** Gives all variables the same bounds. */
    public Model box(double least, double most) {
        Arrays.fill(lower, least);
        Arrays.fill(upper, most);
        return this;
    }

    /** Makes the last so many variables integer. */
    public Model integers(int count) {
        integers = count;
        return this;
    }

    public Model start(double... x) {
        start = x;
        return this;
    }

    /** The starting duals, in AMPL's signs. */
    public Model duals(double... y) {
        duals = y;
        return this;
    }

    /** Gives the first parts these values. The suffix is an integer one if all of them are whole. */
    public Model suffix(Suffix.Target target, String name, double... values) {
        suffixes.add(new Suffix(target, name, IntStream.range(0, values.length).toArray(), values));
        return this;
    }

    /** The lines of the .row file: the names of the rows and then of the objectives. */
    public Model rowNames(String... names) {
        rowNames = List.of(names);
        return this;
    }

    /** The header's first line after its letter, in place of "3 1 1 0". */
    public Model headerOptions(String countAndOptions) {
        options = countAndOptions;
        return this;
    }

    public byte[] bytes(Encoding encoding) {
        return new NlWriter(this, encoding).bytes();
    }

    public String text() {
        return new String(bytes(Encoding.TEXT), UTF_8);
    }

    public Path write(Path nlFile) throws IOException {
        return write(nlFile, Encoding.TEXT);
    }

    /** Writes the .nl file, and beside it the names if there are any. */
    public Path write(Path nlFile, Encoding encoding) throws IOException {
        if (!variableNames.isEmpty()) {
            Files.write(Stub.sibling(nlFile, ".col"), variableNames);
        }
        if (!rowNames.isEmpty()) {
            Files.write(Stub.sibling(nlFile, ".row"), rowNames);
        }
        return Files.write(nlFile, bytes(encoding));
    }

    /** What the reader makes of the file, with the first objective. */
    public NlModel read() {
        try {
            Path file = Files.createTempFile("model", ".nl");
            try {
                return NlReader.read(write(file), 1);
            } finally {
                for (String ending : List.of(".nl", ".col", ".row")) {
                    Files.deleteIfExists(Stub.sibling(file, ending));
                }
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** The Java evaluator of the model. */
    public Tape tape() {
        return new Tape(read().functions());
    }

    /** The problem with its expressions and complementarity conditions. */
    public Formulation formulation() {
        NlModel model = read();
        return new Formulation(problem(), Optional.of(model.functions()), model.complements());
    }

    /** The problem, with the Java evaluator. Duals, suffixes and complementarity reach only the file. */
    public Problem problem() {
        NlModel model = read();
        return new Problem(
                new Tape(model.functions()),
                model.goal(),
                model.variables(),
                model.rows(),
                Start.at(model.start(), rows.size()),
                Scaling.none(n, rows.size()),
                model.names());
    }
}
