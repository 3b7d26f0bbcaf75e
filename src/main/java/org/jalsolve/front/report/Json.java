package org.jalsolve.front.report;

import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object. A member is a string, a number, a boolean, null, an object, an enum constant, which is
 * written in lower case, or a stream of those, which is written as an array without being held in memory.
 * JSON has no NaN and no infinity, so they become null.
 */
final class Json {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    Json with(String name, @Nullable Object value) {
        members.put(name, value);
        return this;
    }

    /** Writes each member, and each element of an array, on a line of its own. */
    void writeDocument(Writer out) throws IOException {
        writeMembers(out, "\n");
        out.write('\n');
    }

    private void writeMembers(Writer out, String space) throws IOException {
        out.write('{');
        String separator = space;
        for (Map.Entry<String, @Nullable Object> member : members.entrySet()) {
            out.write(separator + quoted(member.getKey()) + ": ");
            write(member.getValue(), out);
            separator = space.isEmpty() ? ", " : "," + space;
        }
        out.write(space + '}');
    }

    private static void write(@Nullable Object value, Writer out) throws IOException {
        if (value instanceof Json object) {
            object.writeMembers(out, "");
        } else if (value instanceof Stream<?> array) {
            out.write('[');
            for (Iterator<?> elements = array.iterator(); elements.hasNext(); ) {
                out.write("\n  ");
                write(elements.next(), out);
                out.write(elements.hasNext() ? "," : "");
            }
            out.write(']');
        } else if (value instanceof String text) {
            out.write(quoted(text));
        } else if (value instanceof Enum<?> constant) {
            out.write(quoted(Words.keyword(constant)));
        } else {
            out.write(value instanceof Double number && !Double.isFinite(number) ? "null" : String.valueOf(value));
        }
    }

    /** The text is ASCII and has no "&lt;", so it survives any encoding, and being pasted into a script element. */
    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int p = 0; p < text.length(); p++) {
            char c = text.charAt(p);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else if (c < ' ' || c > '~' || c == '<') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
