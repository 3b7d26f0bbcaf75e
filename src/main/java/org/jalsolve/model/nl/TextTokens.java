package org.jalsolve.model.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import org.jalsolve.numerics.support.InputException;

/** The items of a text file, and of any file's header. A comment from # to the end of a line may hold any bytes. */
final class TextTokens extends Tokens {
    private static final int LONGEST_QUOTE = 40;

    /** The ASL ignores a line from its 80th character on. Two numbers of this length still fit. */
    private static final int LONGEST_FOR_ASL = 36;

    /** So many digits always fit an int. */
    private static final int SHORT_INTEGER = 9;

    /** The file as it is, which strings are taken from. The other bytes have a newline at the end of each line. */
    private final byte[] original;

    private int line = 1;
    private boolean longNumbers;
    private boolean irregular;

    TextTokens(String file, byte[] original) {
        super(file, LineEnds.asNewlines(original), TidyCopy.byteOrderMark(original));
        this.original = original;
        irregular = bytes != original;
    }

    /** Whether something was read that the ASL refuses, or reads differently. */
    boolean isIrregular() {
        return irregular;
    }

    boolean hasLongNumbers() {
        return longNumbers;
    }

    /** Blank lines at the end of the file are passed over, and the position stays before them. */
    @Override
    boolean atEnd() {
        int p = position;
        while (p < bytes.length && (isBlank(bytes[p]) || bytes[p] == '\n')) {
            p++;
        }
        return p == bytes.length;
    }

    @Override
    char letter() {
        if (position < bytes.length && bytes[position] > ' ') {
            return (char) bytes[position++];
        }
        return letterAfterBlanks();
    }

    private char letterAfterBlanks() {
        while (position < bytes.length && (isBlank(bytes[position]) || bytes[position] == '\n')) {
            irregular = true;
            line += bytes[position++] == '\n' ? 1 : 0;
        }
        if (position == bytes.length) {
            throw cutShort();
        }
        return (char) (bytes[position++] & 0xff);
    }

    /** The digit is a field of its own: "2.5" is not a lower bound of 0.5. */
    @Override
    char boundKind() {
        char kind = letter();
        if (!endsField(position)) {
            throw expected("the kind of a bound", position - 1);
        }
        return kind;
    }

    /** Whether the line has another field. */
    boolean hasField() {
        int p = position;
        while (p < bytes.length && isBlank(bytes[p])) {
            p++;
        }
        return p < bytes.length && bytes[p] != '\n' && bytes[p] != '#';
    }

    @Override
    int integer() {
        // Nearly all are a few digits that a space or a newline ends.
        byte[] text = bytes;
        int start = position < text.length && text[position] == ' ' ? position + 1 : position;
        int plain = 0;
        for (int p = start, end = Math.min(text.length, start + SHORT_INTEGER); p < end; p++) {
            int character = text[p];
            if (character >= '0' && character <= '9') {
                plain = 10 * plain + character - '0';
            } else if (p > start && (character == '\n' || character == ' ')) {
                position = p;
                return plain;
            } else {
                break;
            }
        }
        return anyInteger();
    }

    private int anyInteger() {
        int first = startField();
        int value = digits(first);
        if (!endsField(position)) {
            throw expected("a whole number", first);
        }
        return value;
    }

    private int digits(int first) {
        boolean negative = bytes[first] == '-';
        int firstDigit = negative ? first + 1 : first;
        int p = firstDigit;
        long value = 0;
        while (p < bytes.length && bytes[p] >= '0' && bytes[p] <= '9' && value <= Integer.MAX_VALUE) {
            value = 10 * value + bytes[p++] - '0';
        }
        if (p == firstDigit || value > Integer.MAX_VALUE) {
            throw expected(p == firstDigit ? "a whole number" : "a number below 2^31", first);
        }
        position = p;
        longNumbers |= p - first > LONGEST_FOR_ASL;
        return (int) (negative ? -value : value);
    }

    @Override
    int opcode() {
        return integer();
    }

    @Override
    double wholeConstant(int width) {
        irregular = true;
        return integer();
    }

    @Override
    double real() {
        int first = startField();
        position = fieldEnd(first);
        longNumbers |= position - first > LONGEST_FOR_ASL;
        double value = Decimal.parse(bytes, first, position);
        return Double.isNaN(value) ? word(first) : value;
    }

    /** Pyomo writes any number here. The ASL reads only its whole part, and needs none of these values to evaluate. */
    @Override
    double suffixInteger() {
        return real();
    }

    private double word(int first) {
        String word = new String(bytes, first, position - first, ISO_8859_1).toLowerCase(Locale.ROOT);
        return switch (word) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            case "nan", "+nan", "-nan" -> Double.NaN;
            default -> throw expected("a number", first);
        };
    }

    @Override
    String name() {
        int first = startField();
        position = fieldEnd(first);
        return new String(bytes, first, position - first, UTF_8);
    }

    @Override
    String string() {
        int first = startField();
        int length = digits(first);
        if (length < 0 || length >= bytes.length - position || bytes[position] != ':') {
            throw expected("a length, a colon and that many characters", first);
        }
        String text = new String(original, position + 1, length, ISO_8859_1);
        for (int end = position + 1 + length; position < end; position++) {
            line += bytes[position] == '\n' ? 1 : 0;
        }
        return text;
    }

    @Override
    void endRecord() {
        if (position < bytes.length && bytes[position] == '\n') {
            position++;
            line++;
        } else if (hasField()) {
            throw expected("the end of the line", startField());
        } else {
            skipLine();
        }
    }

    /** Passes over the rest of the line, whatever it holds. */
    void skipLine() {
        for (; position < bytes.length && bytes[position] != '\n'; position++) {
            byte character = bytes[position];
            boolean loneReturn = character == '\r' && position + 1 < bytes.length && bytes[position + 1] != '\n';
            irregular |= loneReturn || character == 0 || character == (byte) 0xff;
        }
        position = Math.min(bytes.length, position + 1);
        line++;
    }

    /** A complaint comes either within its line or just after the line's end. */
    @Override
    String place() {
        boolean afterLine = position > 0 && bytes[position - 1] == '\n';
        return "line " + (afterLine ? line - 1 : line);
    }

    private int startField() {
        for (int first = position; position < bytes.length && isBlank(bytes[position]); position++) {
            irregular |= bytes[position] != ' ' || position > first;
        }
        if (position == bytes.length) {
            throw cutShort();
        }
        if (endsField(position)) {
            throw error("line " + line, "a number or a name is missing");
        }
        return position;
    }

    private int fieldEnd(int first) {
        byte[] text = bytes;
        int p = first;
        while (p < text.length && (text[p] > '#' || !endsField(p))) {
            p++;
        }
        return p;
    }

    private boolean endsField(int p) {
        return p == bytes.length || bytes[p] == '\n' || isBlank(bytes[p]) || bytes[p] == '#';
    }

    private static boolean isBlank(byte character) {
        return character == ' ' || character == '\t' || character == '\r';
    }

    private InputException expected(String what, int first) {
        position = fieldEnd(first);
        StringBuilder found = new StringBuilder();
        for (int p = first; p < Math.min(position, first + LONGEST_QUOTE); p++) {
            found.append(bytes[p] >= ' ' && bytes[p] < 127 ? (char) bytes[p] : '?');
        }
        return error("expected " + what + ", found \"" + found + "\"");
    }
}
