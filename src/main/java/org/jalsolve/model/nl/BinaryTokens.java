package org.jalsolve.model.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** The items of a binary file, in any of the three widths and either byte order. */
final class BinaryTokens extends Tokens {
    private final boolean bigEndian;
    private final int integerWidth;
    private final int opcodeWidth;
    private int itemStart;

    BinaryTokens(String file, byte[] bytes, int position, char format, boolean bigEndian) {
        super(file, bytes, position);
        this.bigEndian = bigEndian;
        integerWidth = format == 'h' ? 8 : 4;
        opcodeWidth = format == 'b' ? 4 : 2;
    }

    @Override
    boolean atEnd() {
        return position == bytes.length;
    }

    @Override
    char letter() {
        return (char) (bytes[take(1)] & 0xff);
    }

    @Override
    int integer() {
        long value = signed(integerWidth);
        if (value != (int) value) {
            throw error("the number " + value + " is too large");
        }
        return (int) value;
    }

    @Override
    int opcode() {
        return (int) signed(opcodeWidth);
    }

    @Override
    double wholeConstant(int width) {
        return (double) signed(width);
    }

    @Override
    double real() {
        return Double.longBitsToDouble(signed(8));
    }

    @Override
    String name() {
        return text((int) signed(4), UTF_8);
    }

    @Override
    String string() {
        return text(integer(), ISO_8859_1);
    }

    @Override
    void endRecord() {}

    @Override
    String place() {
        return "byte " + itemStart;
    }

    private String text(int length, Charset charset) {
        if (length < 0) {
            throw error("a string has the length " + length);
        }
        return new String(bytes, take(length), length, charset);
    }

    private long signed(int width) {
        int first = take(width);
        int step = bigEndian ? 1 : -1;
        int p = bigEndian ? first : first + width - 1;
        long value = bytes[p];
        for (int k = 1; k < width; k++) {
            p += step;
            value = (value << 8) | (bytes[p] & 0xff);
        }
        return value;
    }

    private int take(int length) {
        itemStart = position;
        if (length > bytes.length - position) {
            throw cutShort();
        }
        position += length;
        return itemStart;
    }
}
