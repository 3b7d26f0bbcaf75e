package org.jalsolve.model.nl;

/**
 * Makes a text .nl file whose lines end in bare returns readable. The header shows whether it is one: in any other
 * file a return is a blank, or part of a comment.
 */
final class LineEnds {
    private LineEnds() {}

    /** For such a file, a copy with a newline in the place of each bare return; otherwise the same array. */
    static byte[] asNewlines(byte[] bytes) {
        if (!endsLinesWithReturns(bytes)) {
            return bytes;
        }
        byte[] copy = bytes.clone();
        for (int p = 0; p < bytes.length; p++) {
            if (isBareReturn(bytes, p)) {
                copy[p] = '\n';
            }
        }
        return copy;
    }

    /** Two lines must end so before any newline, since a single return may be part of the first comment. */
    private static boolean endsLinesWithReturns(byte[] bytes) {
        int p = TidyCopy.byteOrderMark(bytes);
        while (p < bytes.length && Character.isWhitespace(bytes[p])) {
            p++;
        }
        if (p == bytes.length || Character.toLowerCase(bytes[p]) != 'g') {
            return false;
        }
        int lines = 0;
        for (; p < bytes.length && bytes[p] != '\n' && lines < 2; p++) {
            lines += isBareReturn(bytes, p) && bytes[p - 1] != '\r' ? 1 : 0;
        }
        return lines == 2;
    }

    private static boolean isBareReturn(byte[] bytes, int p) {
        return bytes[p] == '\r' && (p + 1 == bytes.length || bytes[p + 1] != '\n');
    }
}
