package org.jalsolve.model.nl;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The ten text lines that open every .nl file.
 *
 * @param format g for text; b, z or h for binary
 * @param options the client's options, which the .sol file repeats
 * @param boundTolerance AMPL's vbtol, which the .sol file repeats too
 * @param lines the numbers of lines 2 to 10, with 0 for those left out
 */
public record Header(char format, int[] options, OptionalDouble boundTolerance, int[][] lines) {
    private static final int MOST_OPTIONS = 9;
    private static final int[] LEAST_FIELDS = {3, 2, 2, 2, 2, 2, 2, 2, 5};
    private static final int MOST_FIELDS = 6;

    static Header read(TextTokens in) {
        char format = format(in);
        int count = in.hasField() ? in.integer() : 0;
        if (count < 0 || count > MOST_OPTIONS) {
            throw in.error("the header declares " + count + " options; at most " + MOST_OPTIONS + " are allowed");
        }
        int[] options = new int[count];
        for (int k = 0; k < count; k++) {
            options[k] = in.integer();
        }
        OptionalDouble tolerance =
                count > 1 && options[1] == 3 ? OptionalDouble.of(in.finite("vbtol")) : OptionalDouble.empty();
        in.skipLine();
        Header header = new Header(format, options, tolerance, new int[LEAST_FIELDS.length][MOST_FIELDS]);
        for (int k = 0; k < LEAST_FIELDS.length; k++) {
            header.lines[k] = fields(in, k);
            header.validate(in);
        }
        return header;
    }

    private static char format(TextTokens in) {
        if (in.atEnd()) {
            throw in.error("the file is empty");
        }
        char first = in.letter();
        char format = Character.toLowerCase(first);
        byte second = in.position < in.bytes.length ? in.bytes[in.position] : 0;
        if ("gbzh".indexOf(format) < 0 || Character.isLetter(second)) {
            String hint = first >= 0xfe ? " It seems to be UTF-16 text: save it as ASCII or UTF-8." : "";
            throw in.error("this is not an .nl file, which starts like \"g3 1 1 0\" or \"b3 1 1 0\"."
                    + " AMPL writes one with \"write gstub;\", and Pyomo with model.write(\"stub.nl\")." + hint);
        }
        return format;
    }

    private static int[] fields(TextTokens in, int line) {
        int[] fields = new int[MOST_FIELDS];
        for (int k = 0; k < MOST_FIELDS && (k < LEAST_FIELDS[line] || in.hasField()); k++) {
            fields[k] = in.integer();
            // Only the longest names, and the count of equalities (-1 for unknown), are not counts of items.
            boolean counts = line != 7 && !(line == 0 && k == 4) && !(line == 4 && k > 1);
            if (counts && (fields[k] < 0 || fields[k] > in.bytes.length)) {
                throw in.error("the header claims " + fields[k] + " items, which a file of " + in.bytes.length
                        + " bytes cannot hold; it may have been cut short");
            }
        }
        in.skipLine();
        return fields;
    }

    /** Checks the lines read so far. The others still count as 0, so a complaint comes at the line that causes it. */
    private void validate(TextTokens in) {
        if (arithmetic() < 0 || arithmetic() > 2) {
            throw in.error("the header asks for arithmetic of kind " + arithmetic() + "; only IEEE is read");
        }
        long leastBytes = variables() + 3L * rows() + 3L * objectives() + 3L * definedVariables() + 3L * linearTerms();
        if (leastBytes > in.bytes.length) {
            throw in.error("the header claims a model of at least " + leastBytes + " bytes, and the file has "
                    + in.bytes.length + "; it may have been cut short");
        }
        requireAtMost(nonlinearRows(), rows(), "nonlinear constraints", in);
        requireAtMost(nonlinearVariables(), variables(), "nonlinear variables", in);
        requireAtMost(integerCount(), variables(), "integer variables", in);
    }

    private static void requireAtMost(long count, int all, String what, TextTokens in) {
        if (count > all) {
            throw in.error("the header counts more " + what + " (" + count + ") than the model can have (" + all + ")");
        }
    }

    private int field(int line, int k) {
        return lines[line - 2][k];
    }

    public int variables() {
        return field(2, 0);
    }

    public int rows() {
        return field(2, 1);
    }

    public int objectives() {
        return field(2, 2);
    }

    public int logicalRows() {
        return field(2, 5);
    }

    int nonlinearRows() {
        return field(3, 0);
    }

    int nonlinearObjectives() {
        return field(3, 1);
    }

    /** The variables from this index on are linear everywhere. */
    int nonlinearVariables() {
        return Math.max(field(5, 0), field(5, 1));
    }

    /** The variables from this index on are linear in the rows, or else in the objectives. */
    int nonlinearVariables(boolean inRows) {
        return field(5, inRows ? 0 : 1);
    }

    int importedFunctions() {
        return field(6, 1);
    }

    int arithmetic() {
        return field(6, 2);
    }

    int jacobianEntries() {
        return field(8, 0);
    }

    int gradientEntries() {
        return field(8, 1);
    }

    private long linearTerms() {
        return (long) jacobianEntries() + gradientEntries();
    }

    public long definedVariables() {
        return sum(10, 5);
    }

    public long integerCount() {
        return sum(7, 5);
    }

    private long sum(int line, int fields) {
        long sum = 0;
        for (int count : Arrays.copyOf(lines[line - 2], fields)) {
            sum += count;
        }
        return sum;
    }

    /** Whether variable j is binary or integer. Those of each kind stand at the end of their block. */
    public boolean isInteger(int j) {
        return endsBlock(j, field(5, 2), field(7, 2))
                || endsBlock(j, field(5, 0), field(7, 3))
                || endsBlock(j, nonlinearVariables(), field(7, 4))
                || endsBlock(j, variables(), field(7, 0) + field(7, 1));
    }

    private static boolean endsBlock(int j, int end, int count) {
        return j < end && j >= end - count;
    }
}
