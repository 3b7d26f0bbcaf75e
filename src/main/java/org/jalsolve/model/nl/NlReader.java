package org.jalsolve.model.nl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem.Goal;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jspecify.annotations.Nullable;

/** Reads and validates the segments of an .nl file, in any order. */
public final class NlReader {
    /** A file is read into one array. */
    private static final long MOST_BYTES = Integer.MAX_VALUE - 16;

    /** Java reads through a buffer outside the heap, which it keeps, and which is as large as the piece asked for. */
    private static final int PIECE = 1 << 17;

    private final Path file;
    private final TextTokens text;
    private final Header header;
    private final Tokens in;
    private final Graph graph;
    private final CallReader calls;
    private final ExpressionReader expressions;
    private final LinearParts linear;
    private final int m;
    /** For the rows and then the objectives: the expression, and its stretch of the variables seen. */
    private final int[] roots;

    private final int[] firstSeen;
    private final int[] endSeen;
    private final boolean[] maximises;
    private final double[] start;
    private final double[] duals;
    private final List<Suffix> suffixes = new ArrayList<>();
    private @Nullable BoundRecords variableBounds;
    private @Nullable BoundRecords rowBounds;
    private boolean headerUnderstates;

    private NlReader(Path file, byte[] bytes) {
        this.file = file;
        text = new TextTokens(file.toString(), bytes);
        header = Header.read(text);
        boolean bigEndian =
                header.arithmetic() == 0 ? ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN : header.arithmetic() == 2;
        in = header.format() == 'g'
                ? text
                : new BinaryTokens(text.file, bytes, text.position, header.format(), bigEndian);
        m = header.rows();
        graph = new Graph(header.variables(), bytes.length / 16);
        calls = new CallReader(in, header, graph);
        expressions = new ExpressionReader(in, header, graph, calls);
        linear = new LinearParts(in, header);
        roots = Vectors.filled(m + header.objectives(), -1);
        firstSeen = new int[roots.length];
        endSeen = new int[roots.length];
        maximises = new boolean[header.objectives()];
        start = new double[header.variables()];
        duals = new double[m];
    }

    /**
     * Reads a model and the names beside it.
     *
     * @param objno which objective to keep, from 1; 0 keeps none, as does 1 in a file without any
     * @throws InputException if the file cannot be read, is not valid, or has logical constraints
     */
    public static NlModel read(Path file, int objno) {
        NlReader reader = new NlReader(file, contents(file));
        int objectives = reader.header.objectives();
        if (objno > Math.max(1, objectives)) {
            throw new InputException(
                    "objno=" + objno + ": " + file + " has only " + Numbers.count(objectives, "objective"));
        }
        int objective = Math.min(objno, objectives) - 1;
        Names names = NameFiles.read(file, reader.header, objective);
        if (reader.header.logicalRows() > 0) {
            throw new InputException(
                    file + ": " + names.firstLogicalRow(reader.m) + " is a logical constraint (the model has "
                            + reader.header.logicalRows() + "); jalsolve solves only algebraic constraints");
        }
        while (!reader.in.atEnd()) {
            reader.readSegment();
        }
        reader.validate();
        return reader.model(objective, names);
    }

    private static byte[] contents(Path file) {
        try {
            Path located = Host.current().locate(file);
            long size = Files.size(located);
            if (size > MOST_BYTES) {
                throw new InputException(file + ": files of 2 GB or more cannot be read; a binary .nl file is smaller");
            }
            return size > PIECE ? inPieces(located, (int) size) : Files.readAllBytes(located);
        } catch (IOException error) {
            throw FileErrors.reading(file, error);
        }
    }

    private static byte[] inPieces(Path file, int size) throws IOException {
        byte[] bytes = new byte[size];
        int count = 0;
        try (InputStream in = Files.newInputStream(file)) {
            while (count < size) {
                int read = in.read(bytes, count, Math.min(PIECE, size - count));
                if (read < 0) {
                    return Arrays.copyOf(bytes, count);
                }
                count += read;
            }
        }
        return bytes;
    }

    private void readSegment() {
        char letter = in.letter();
        switch (letter) {
            case 'F' -> calls.declare();
            case 'S' -> suffixes.add(Suffix.read(in, header));
            case 'V' -> expressions.defineVariable();
            case 'C' -> readExpression(in.index(m, "constraint"));
            case 'O' -> readObjective(in.index(header.objectives(), "objective"));
            case 'd' -> readValues(duals, "constraint");
            case 'x' -> readValues(start, "variable");
            case 'r' -> rowBounds = readBounds(rowBounds, m, header.variables());
            case 'b' -> variableBounds = readBounds(variableBounds, header.variables(), 0);
            case 'k', 'K' -> linear.readColumnLengths(letter == 'k');
            case 'J' -> linear.read(in.index(m, "constraint"));
            case 'G' -> linear.read(m + in.index(header.objectives(), "objective"));
            case 'L' -> throw in.error("a logical constraint, which the header does not declare");
            default -> throw in.error("expected the start of a segment, found " + Tokens.shown(letter));
        }
    }

    private void readObjective(int objective) {
        maximises[objective] = in.code(1, "the sense") == 1;
        readExpression(m + objective);
    }

    private void readExpression(int function) {
        if (roots[function] >= 0) {
            throw in.error("a second " + segmentName(function) + " segment");
        }
        in.endRecord();
        int firstNode = graph.size();
        firstSeen[function] = expressions.variablesSeen.size();
        roots[function] = expressions.read();
        endSeen[function] = expressions.variablesSeen.size();
        boolean declaredLinear =
                function < m ? function >= header.nonlinearRows() : function - m >= header.nonlinearObjectives();
        headerUnderstates |= declaredLinear && (roots[function] != firstNode || !graph.isConstant(firstNode));
    }

    private void readValues(double[] values, String what) {
        int count = in.count();
        in.endRecord();
        for (int k = 0; k < count; k++) {
            int index = in.index(values.length, what);
            values[index] = in.finite("a starting value");
            in.endRecord();
        }
    }

    private BoundRecords readBounds(@Nullable BoundRecords earlier, int count, int complementable) {
        if (earlier != null) {
            throw in.error("a second segment of the same bounds");
        }
        return BoundRecords.read(in, count, complementable);
    }

    /** The format has no end mark, so only what is missing shows a file that was cut between segments. */
    private void validate() {
        for (int function = 0; function < roots.length; function++) {
            if (roots[function] < 0) {
                throw missing(segmentName(function));
            }
        }
        if (variableBounds == null && header.variables() > 0) {
            throw missing("b");
        }
        if (rowBounds == null && m > 0) {
            throw missing("r");
        }
        linear.validate();
        int[] marks = Vectors.filled(header.variables(), -1);
        for (int function = 0; function < roots.length; function++) {
            checkVariablesAreListed(function, marks);
        }
    }

    private void checkVariablesAreListed(int function, int[] marks) {
        IntList seen = expressions.variablesSeen;
        int declaredNonlinear = header.nonlinearVariables(function < m);
        linear.mark(function, marks);
        for (int k = firstSeen[function]; k < endSeen[function]; k++) {
            if (marks[seen.get(k)] != function) {
                throw new InputException(file + ", segment " + segmentName(function) + ": variable " + seen.get(k)
                        + " is used here and is missing from the matching " + (function < m ? "J" : "G") + " segment");
            }
            headerUnderstates |= seen.get(k) >= declaredNonlinear;
        }
    }

    private InputException missing(String segment) {
        return in.error("the file ends without its " + segment + " segment; it may have been cut short");
    }

    private String segmentName(int function) {
        return function < m ? "C" + function : "O" + (function - m);
    }

    private NlModel model(int objective, Names names) {
        int[] chosen = Arrays.copyOf(roots, m + 1);
        chosen[m] = objective < 0 ? graph.constant(0) : roots[m + objective];
        Pattern pattern = linear.pattern(objective);
        Functions functions =
                new Functions(graph, chosen, pattern, linear.coefficients(pattern, objective), calls.imports());
        BoundRecords none = new BoundRecords(new Bounds(new double[0], new double[0]), new int[0]);
        BoundRecords rows = rowBounds == null ? none : rowBounds;
        Bounds variables = (variableBounds == null ? none : variableBounds).bounds();
        boolean untidy = text.isIrregular()
                || TidyCopy.byteOrderMark(in.bytes) > 0
                || (in == text && (in.position < in.bytes.length || in.bytes[in.position - 1] != '\n'));
        NlModel.AslNeeds asl = new NlModel.AslNeeds(aslObjection(), untidy, expressions.deepestNesting());
        Goal goal = objective >= 0 && maximises[objective] ? Goal.MAXIMISE : Goal.MINIMISE;
        return new NlModel(
                header,
                objective,
                functions.hasConstantObjective() ? Goal.SATISFY : goal,
                functions,
                variables,
                rows.bounds(),
                start,
                duals,
                rows.complements(),
                suffixes,
                names,
                asl);
    }

    private Optional<String> aslObjection() {
        if (header.variables() == 0 || roots.length == 0) {
            return Optional.of("the ASL cannot read a model without variables or without functions");
        }
        if (headerUnderstates || header.nonlinearObjectives() > header.objectives() || !linear.suitsAsl()) {
            return Optional.of("the ASL would misread this file's header or its J segments");
        }
        if (text.hasLongNumbers()) {
            return Optional.of("the ASL would cut this file's longest numbers short");
        }
        return expressions.aslObjection();
    }
}
