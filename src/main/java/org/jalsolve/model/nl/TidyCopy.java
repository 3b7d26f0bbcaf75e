package org.jalsolve.model.nl;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Rewrites a valid .nl file in the strict form that the ASL reads: no byte-order mark, and in text no
 * comments or blank lines, single spaces between fields, and a newline at the end of each line.
 */
public final class TidyCopy {
    private static final int HEADER_LINES = 10;

    private final byte[] original;
    private final byte[] bytes;
    private final ByteArrayOutputStream out;
    private int position;

    private TidyCopy(byte[] original) {
        this.original = original;
        bytes = LineEnds.asNewlines(original);
        out = new ByteArrayOutputStream(bytes.length + 1);
        position = byteOrderMark(bytes);
    }

    public static void write(Path from, Path to) throws IOException {
        Files.write(to, new TidyCopy(Files.readAllBytes(from)).tidy());
    }

    /** The length of the UTF-8 byte-order mark that opens the bytes, or 0. */
    static int byteOrderMark(byte[] bytes) {
        return bytes.length >= 3 && bytes[0] == (byte) 0xef && bytes[1] == (byte) 0xbb && bytes[2] == (byte) 0xbf
                ? 3
                : 0;
    }

    private byte[] tidy() {
        skipBlankLines();
        boolean text = Character.toLowerCase(bytes[position]) == 'g';
        for (int line = 0; position < bytes.length && (text || line < HEADER_LINES); line++) {
            copyLine(line >= HEADER_LINES);
            if (text) {
                skipBlankLines();
            }
        }
        out.write(bytes, position, bytes.length - position);
        return out.toByteArray();
    }

    private void skipBlankLines() {
        while (position < bytes.length && Character.isWhitespace(bytes[position])) {
            position++;
        }
    }

    private void copyLine(boolean inBody) {
        if (inBody && bytes[position] == 'h') {
            copyString();
        } else if (inBody && (bytes[position] == 's' || bytes[position] == 'l')) {
            out.write('n');
            position++;
        }
        boolean comment = false;
        boolean gap = false;
        for (; position < bytes.length && bytes[position] != '\n'; position++) {
            comment |= bytes[position] == '#';
            boolean blank = bytes[position] == ' ' || bytes[position] == '\t' || bytes[position] == '\r';
            if (!comment && !blank) {
                if (gap) {
                    out.write(' ');
                }
                out.write(bytes[position]);
            }
            gap = blank;
        }
        out.write('\n');
        position = Math.min(bytes.length, position + 1);
    }

    /** A string may hold anything, so it is copied as it is, and the rest of its line is dropped. */
    private void copyString() {
        int colon = position;
        int length = 0;
        while (bytes[++colon] != ':') {
            length = Character.isDigit(bytes[colon]) ? 10 * length + bytes[colon] - '0' : length;
        }
        out.write(original, position, colon + 1 + length - position);
        position = colon + 1 + length;
        while (position < bytes.length && bytes[position] != '\n') {
            position++;
        }
    }
}
