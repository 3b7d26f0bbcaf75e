package org.jalsolve.model.nl;

import java.util.Arrays;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/**
 * The J, G and k segments: the variables of each row and objective, with their linear coefficients.
 * Functions are numbered as the rows and then the objectives.
 */
final class LinearParts {
    private final Tokens in;
    private final Header header;
    private final int[] first;
    private final int[] length;
    private final int[] variable;
    private final double[] coefficient;
    /** The last function that listed each variable. */
    private final int[] listedBy;

    private final int[] columnLength;
    private int[] declaredTotals = new int[0];
    private String placeOfTotals = "";
    private int size;
    private int jacobianSize;
    private boolean suitsAsl = true;

    LinearParts(Tokens in, Header header) {
        this.in = in;
        this.header = header;
        first = Vectors.filled(header.rows() + header.objectives(), -1);
        length = new int[first.length];
        variable = new int[header.jacobianEntries() + header.gradientEntries()];
        coefficient = new double[variable.length];
        listedBy = Vectors.filled(header.variables(), -1);
        columnLength = new int[header.variables()];
    }

    /** Reads the rest of a J or G segment. */
    void read(int function) {
        boolean isRow = function < header.rows();
        int count = in.count();
        if (first[function] >= 0) {
            throw in.error("a second " + (isRow ? "J" : "G") + " segment has the same index");
        }
        if (count > variable.length - size) {
            throw in.error("the J and G segments have more entries than the header's " + variable.length);
        }
        in.endRecord();
        suitsAsl &= count > 0 && (!isRow || declaredTotals.length == header.variables() - 1);
        first[function] = size;
        length[function] = count;
        for (int k = 0; k < count; k++) {
            readTerm(function, isRow);
        }
        jacobianSize += isRow ? count : 0;
    }

    private void readTerm(int function, boolean isRow) {
        int j = in.index(header.variables(), "variable");
        if (listedBy[j] == function) {
            throw in.error("variable " + j + " is listed twice");
        }
        listedBy[j] = function;
        columnLength[j] += isRow ? 1 : 0;
        variable[size] = j;
        coefficient[size++] = in.finite("a coefficient");
        in.endRecord();
    }

    /** Reads a k segment of running totals, or a K segment of plain counts. */
    void readColumnLengths(boolean cumulative) {
        int count = in.count();
        if (count != Math.max(0, header.variables() - 1)) {
            throw in.error("the k segment has " + count + " entries for " + header.variables() + " variables");
        }
        placeOfTotals = in.place();
        in.endRecord();
        declaredTotals = new int[count];
        for (int j = 0; j < count; j++) {
            declaredTotals[j] = in.integer();
            in.endRecord();
        }
        if (!cumulative) {
            Vectors.accumulate(declaredTotals);
        }
    }

    /** Checks the totals, at the end of the file. */
    void validate() {
        if (jacobianSize != header.jacobianEntries() || size != variable.length) {
            throw in.error("the J and G segments have " + jacobianSize + " and " + (size - jacobianSize)
                    + " entries, and the header declares " + header.jacobianEntries() + " and "
                    + header.gradientEntries() + "; the file may have been cut short");
        }
        Vectors.accumulate(columnLength);
        int mismatch =
                Arrays.mismatch(declaredTotals, 0, declaredTotals.length, columnLength, 0, declaredTotals.length);
        if (mismatch >= 0) {
            throw in.error(placeOfTotals, "the k segment does not match the J segments at variable " + mismatch);
        }
    }

    /** The ASL refuses an empty segment, and a J before the k. */
    boolean suitsAsl() {
        return suitsAsl;
    }

    /** Sets the mark of each variable that the function lists to the function's number. */
    void mark(int function, int[] marks) {
        for (int k = 0; k < length[function]; k++) {
            marks[variable[first[function] + k]] = function;
        }
    }

    /** The pattern of the rows and then of one objective, which is -1 for none. */
    Pattern pattern(int objective) {
        int[] start = new int[header.rows() + 2];
        System.arraycopy(length, 0, start, 1, header.rows());
        start[header.rows() + 1] = objective < 0 ? 0 : length[header.rows() + objective];
        Vectors.accumulate(start);
        int[] index = new int[start[header.rows() + 1]];
        arrange(variable, index, start, objective);
        return new Pattern(header.variables(), start, index);
    }

    double[] coefficients(Pattern pattern, int objective) {
        double[] values = new double[pattern.size()];
        arrange(coefficient, values, pattern.start(), objective);
        return values;
    }

    private void arrange(Object inFileOrder, Object byRows, int[] start, int objective) {
        for (int i = 0; i <= header.rows(); i++) {
            if (start[i + 1] > start[i]) {
                int function = i < header.rows() ? i : i + objective;
                System.arraycopy(inFileOrder, first[function], byRows, start[i], start[i + 1] - start[i]);
            }
        }
    }
}
