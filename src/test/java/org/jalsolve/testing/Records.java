package org.jalsolve.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes the records of an .nl file in one encoding. */
final class Records {
    private final Encoding encoding;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Records(Encoding encoding) {
        this.encoding = encoding;
    }

    byte[] bytes() {
        return out.toByteArray();
    }

    /** A line of text, in any encoding. */
    void line(Object... fields) {
        String line = Arrays.stream(fields).map(Records::shown).collect(Collectors.joining(" "));
        out.writeBytes((line + "\n").getBytes(UTF_8));
    }

    /** A record of integers, reals and names, which may open with a letter. */
    void add(Object... fields) {
        if (!(fields[0] instanceof Character letter)) {
            addFields(fields);
            return;
        }
        Object[] rest = Arrays.copyOfRange(fields, 1, fields.length);
        if (encoding != Encoding.TEXT && addBinaryItem(letter, rest)) {
            return;
        }
        out.write(letter);
        if (encoding == Encoding.TEXT && letter == 'h') {
            rest[0] = rest[0].toString().getBytes(UTF_8).length + ":" + rest[0];
        } else if (encoding == Encoding.TEXT && Character.isDigit(letter) && rest.length > 0) {
            out.write(' ');
        }
        addFields(rest);
    }

    private void addFields(Object[] fields) {
        if (encoding == Encoding.TEXT) {
            line(fields);
            return;
        }
        for (Object field : fields) {
            if (field instanceof Integer whole) {
                put(whole, integerWidth());
            } else if (field instanceof Double real) {
                put(Double.doubleToLongBits(real), 8);
            } else {
                put(field.toString(), 4);
            }
        }
    }

    /** Writes the parts of expressions that have widths of their own. Like AMPL, it shortens whole constants. */
    private boolean addBinaryItem(char letter, Object[] fields) {
        if (letter == 'o') {
            out.write(letter);
            put((Integer) fields[0], encoding.letter == 'b' ? 4 : 2);
        } else if (letter == 'h') {
            out.write(letter);
            put(fields[0].toString(), integerWidth());
        } else if (letter == 'n' && fields[0] instanceof Double real && isWhole(real)) {
            boolean isShort = real.intValue() == real.shortValue();
            out.write(isShort ? 's' : 'l');
            put(real.intValue(), isShort ? 2 : 4);
        } else {
            return false;
        }
        return true;
    }

    private int integerWidth() {
        return encoding.letter == 'h' ? 8 : 4;
    }

    private void put(String text, int lengthWidth) {
        put(text.getBytes(UTF_8).length, lengthWidth);
        out.writeBytes(text.getBytes(UTF_8));
    }

    private void put(long value, int width) {
        for (int k = 0; k < width; k++) {
            out.write((int) (value >> (8 * (encoding.arithmetic == 2 ? width - 1 - k : k))));
        }
    }

    private static boolean isWhole(double real) {
        return Double.compare(real, (int) real) == 0;
    }

    private static String shown(Object field) {
        return field instanceof Double real && isWhole(real) ? Integer.toString(real.intValue()) : field.toString();
    }
}
