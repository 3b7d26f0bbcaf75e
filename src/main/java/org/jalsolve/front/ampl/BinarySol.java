package org.jalsolve.front.ampl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jalsolve.numerics.support.InputException;

/** A binary .sol file in either byte order: records, each with its length in front and behind. */
final class BinarySol implements SolItems {
    private static final String MARK = "binary";
    private static final String OPTIONS = "Options";
    private static final int LENGTH = Integer.BYTES;

    private final Path file;
    private final ByteBuffer in;

    BinarySol(Path file, byte[] bytes) {
        this.file = file;
        in = ByteBuffer.wrap(bytes).order(bytes[0] == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    static boolean recognises(byte[] bytes) {
        return opensRecord(bytes, 0, MARK) && bytes[0] + bytes[LENGTH - 1] == MARK.length();
    }

    private static boolean opensRecord(byte[] bytes, int position, String word) {
        return bytes.length - position >= LENGTH + word.length()
                && new String(bytes, position + LENGTH, word.length(), ISO_8859_1).equals(word);
    }

    @Override
    public String message() {
        text();
        StringBuilder message = new StringBuilder();
        for (String part = text(); !part.isEmpty(); part = text()) {
            message.append(part).append('\n');
        }
        return message.toString();
    }

    private String text() {
        int length = integer("the message");
        int begin = in.position();
        skip(length, "the message");
        skip(LENGTH, "the end of the message");
        return new String(in.array(), begin, length, ISO_8859_1);
    }

    /** The length of this record is not trusted: the ASL leaves the tolerance out of it. */
    @Override
    public boolean hasOptions() {
        boolean found = opensRecord(in.array(), in.position(), OPTIONS);
        skip(found ? LENGTH + OPTIONS.length() : 0, "the options");
        return found;
    }

    @Override
    public int integer(String what) {
        return in.getInt(skip(Integer.BYTES, what));
    }

    @Override
    public void endOptions(boolean hasTolerance) {
        skip((hasTolerance ? Double.BYTES : 0) + LENGTH, "the end of the options");
    }

    @Override
    public double[] reals(int count, String what) {
        int length = integer(what);
        if (length != 0 && length != (long) count * Double.BYTES) {
            throw error("expected a record of " + count + " numbers, found one of " + length + " bytes");
        }
        double[] values = new double[length / Double.BYTES];
        for (int k = 0; k < values.length; k++) {
            values[k] = in.getDouble(skip(Double.BYTES, what));
            if (!Double.isFinite(values[k])) {
                throw error("expected " + what + ", found " + values[k]);
            }
        }
        skip(LENGTH, "the end of a record");
        return values;
    }

    @Override
    public int[] result() {
        int length = in.hasRemaining() ? integer("the result") : 0;
        int[] result = new int[Math.max(0, Math.min(2, length / Integer.BYTES))];
        for (int k = 0; k < result.length; k++) {
            result[k] = integer("the result code");
        }
        return result;
    }

    @Override
    public InputException error(String cause) {
        return new InputException(file + ", byte " + in.position() + ": " + cause);
    }

    /** Passes so many bytes, and returns where they began. */
    private int skip(int count, String what) {
        if (count < 0 || count > in.remaining()) {
            throw error("the file ends where " + what + " should follow");
        }
        in.position(in.position() + count);
        return in.position() - count;
    }
}
