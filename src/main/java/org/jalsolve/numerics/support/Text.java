package org.jalsolve.numerics.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** The lines of a text file that may have been through an editor, a Windows shell or another system. */
public final class Text {
    private Text() {}

    /** A line ends at a return, or at a newline with any returns before it. */
    public static List<String> lines(byte[] bytes) {
        String text = decode(bytes).replace("\ufeff", "");
        while (text.contains("\r\r\n")) {
            text = text.replace("\r\r\n", "\r\n");
        }
        text = text.replace("\r\n", "\n").replace('\r', '\n');
        List<String> lines = List.of(text.split("\n", -1));
        return lines.get(lines.size() - 1).isEmpty() ? lines.subList(0, lines.size() - 1) : lines;
    }

    /** UTF-16 if a byte-order mark says so; otherwise UTF-8, or Latin-1 if no character beyond ASCII is valid in that. */
    private static String decode(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe) {
            return new String(bytes, UTF_16);
        }
        String text = new String(bytes, UTF_8);
        boolean latin = text.indexOf('\ufffd') >= 0 && text.chars().allMatch(c -> c < 128 || c == '\ufffd');
        return latin ? new String(bytes, ISO_8859_1) : text;
    }
}
