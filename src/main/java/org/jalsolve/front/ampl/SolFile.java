package org.jalsolve.front.ampl;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.solve.result.Findings;

/**
 * The contents of a .sol file, which is always written as text: every client reads that.
 *
 * @param headerOptions the options of the .nl file's first line
 * @param objective the objective's index from 0
 */
public record SolFile(
        List<String> message,
        int[] headerOptions,
        OptionalDouble boundTolerance,
        double[] duals,
        double[] primals,
        int objective,
        int code,
        List<Suffix> suffixes) {
    /**
     * The values of a suffix. With a table of names for them, they are integers.
     *
     * @param listed the entries that are written; Pyomo raises an error when asked for another, or keeps an old value
     */
    public record Suffix(Target target, String name, double[] values, int[] listed, List<String> table) {
        /** A suffix of which every entry is written. */
        public static Suffix of(boolean onRows, String name, double[] values) {
            int[] all = new int[values.length];
            for (int k = 0; k < all.length; k++) {
                all[k] = k;
            }
            return new Suffix(onRows ? Target.ROWS : Target.VARIABLES, name, values, all, List.of());
        }

        /** A suffix of one objective. Its value may be infinite. */
        public static Suffix ofObjective(int index, String name, double value) {
            double[] values = new double[index + 1];
            values[index] = value;
            return new Suffix(Target.OBJECTIVES, name, values, new int[] {index}, List.of());
        }

        /** A suffix of the problem. Its value may be infinite. */
        public static Suffix ofProblem(String name, double value) {
            return new Suffix(Target.PROBLEM, name, new double[] {value}, new int[] {0}, List.of());
        }

        /** A suffix of the variables for which these bounds are finite. */
        public static Suffix ofBounds(String name, double[] values, double[] bounds) {
            IntList finite = new IntList();
            for (int j = 0; j < bounds.length; j++) {
                if (Double.isFinite(bounds[j])) {
                    finite.add(j);
                }
            }
            return new Suffix(Target.VARIABLES, name, values, finite.toArray(), List.of());
        }

        /** AMPL's suffix iis, for so many rows or variables. */
        public static Suffix ofConflict(Findings.Conflict conflict, boolean onRows, int size) {
            double[] values = new double[size];
            for (Findings.Member member : conflict.members()) {
                if (member.isRow() == onRows) {
                    int value =
                            switch (member.side()) {
                                case LOWER -> 1;
                                case FIXED -> 2;
                                case UPPER -> 3;
                                case BOTH -> 4;
                            };
                    double earlier = values[member.index()];
                    values[member.index()] = earlier == 0 || earlier == value ? value : 4;
                }
            }
            return new Suffix(
                    onRows ? Target.ROWS : Target.VARIABLES,
                    "iis",
                    values,
                    IntStream.range(0, size).filter(k -> values[k] != 0).toArray(),
                    IIS_TABLE);
        }
    }

    /** Pyomo and JuMP cannot read a file with fewer options than they write themselves. */
    private static final int[] USUAL_OPTIONS = {1, 1, 0};

    private static final int REAL_KIND = 4;
    private static final int CHUNK = 8000;

    /** The ASL reads a line of the message in pieces of so many bytes. */
    private static final int ASL_PIECE = 511;

    /** With more variables than this, the speed of writing matters more than the look of the numbers. */
    private static final int MOST_WITH_SHORTEST_DIGITS = 100;

    private static final List<String> IIS_TABLE = List.of(
            "0\tnon\tnot in the conflict",
            "1\tlow\tits lower bound is in the conflict",
            "2\tfix\tits fixed value is in the conflict",
            "3\tupp\tits upper bound is in the conflict",
            "4\tmem\tin the conflict");

    public void write(Writer out) throws IOException {
        for (String line : message) {
            line(out, messageLine(line));
        }
        line(out, "\nOptions");
        int[] options = headerOptions.length < USUAL_OPTIONS.length ? USUAL_OPTIONS : headerOptions;
        boolean hasTolerance = boundTolerance.isPresent() && options[1] == 3;
        line(out, Integer.toString(options.length + (hasTolerance ? 2 : 0)));
        for (int option : options) {
            line(out, Integer.toString(option));
        }
        line(out, duals.length + "\n" + duals.length + "\n" + primals.length + "\n" + primals.length);
        if (hasTolerance) {
            line(out, Double.toString(boundTolerance.getAsDouble()));
        }
        StringBuilder text = new StringBuilder();
        for (double[] values : List.of(duals, primals)) {
            for (double value : values) {
                append(value, text);
                endLine(text, out);
            }
        }
        out.append(text);
        line(out, "objno " + objective + " " + code);
        for (Suffix suffix : suffixes) {
            write(out, suffix);
        }
    }

    private void write(Writer out, Suffix suffix) throws IOException {
        boolean whole = !suffix.table().isEmpty();
        boolean mayBeInfinite = suffix.target() == Target.OBJECTIVES || suffix.target() == Target.PROBLEM;
        String table = String.join("\n", suffix.table());
        int kind = suffix.target().ordinal() + (whole ? 0 : REAL_KIND);
        line(
                out,
                "suffix " + kind + " " + suffix.listed().length + " "
                        + (suffix.name().length() + 1) + " "
                        + (whole ? table.length() + 1 : 0) + " "
                        + suffix.table().size());
        line(out, whole ? suffix.name() + "\n" + table : suffix.name());
        StringBuilder text = new StringBuilder();
        for (int k : suffix.listed()) {
            text.append(k).append(' ');
            if (whole) {
                text.append((int) suffix.values()[k]);
            } else if (mayBeInfinite) {
                // Java spells infinity as the ASL does in a suffix.
                text.append(suffix.values()[k]);
            } else {
                append(suffix.values()[k], text);
            }
            endLine(text, out);
        }
        out.append(text);
    }

    private static void line(Writer out, String text) throws IOException {
        out.write(text);
        out.write('\n');
    }

    /** The ASL's reader refuses NaN and infinity in a point, and Pyomo would load them into the model. */
    private void append(double value, StringBuilder text) {
        double finite = Double.isFinite(value) ? value : 0;
        if (primals.length > MOST_WITH_SHORTEST_DIGITS) {
            SeventeenDigits.append(finite, text);
        } else {
            text.append(finite);
        }
    }

    /** Lines are passed on many at a time. */
    private static void endLine(StringBuilder text, Writer out) throws IOException {
        if (text.append('\n').length() > CHUNK) {
            out.append(text);
            text.setLength(0);
        }
    }

    /**
     * An empty line would end the message, and the word "Options" would start the next part. After a line that fills its
     * last piece, the ASL would take the line's end for an empty line.
     */
    private static String messageLine(String line) {
        String text = (line.startsWith("Options") ? " " : "") + ascii(line);
        return text.length() % ASL_PIECE == 0 ? text + " " : text;
    }

    /** Clients decode the message in the encoding of their own locale, so other characters become escapes. */
    private static String ascii(String line) {
        StringBuilder plain = new StringBuilder();
        for (int k = 0; k < line.length(); k++) {
            char character = line.charAt(k);
            if (character >= ' ' && character < 127) {
                plain.append(character);
            } else {
                plain.append("\\u").append(Integer.toHexString(0x10000 | character), 1, 5);
            }
        }
        return plain.toString();
    }
}
