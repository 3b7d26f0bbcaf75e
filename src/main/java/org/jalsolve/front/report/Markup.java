package org.jalsolve.front.report;

/** Keeps text from being read as HTML or SVG. */
final class Markup {
    private static final int REPLACEMENT = 0xfffd;

    private Markup() {}

    /** The text, fit for an element or a quoted attribute. What XML forbids becomes U+FFFD. */
    static String escaped(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"', '\'' -> escaped.append("&#").append(c).append(';');
                default -> escaped.appendCodePoint(isAllowed(c) ? c : REPLACEMENT);
            }
        });
        return escaped.toString();
    }

    /** An element that holds only text. */
    static String element(String tag, String text) {
        return "<" + tag + ">" + escaped(text) + "</" + tag + ">";
    }

    private static boolean isAllowed(int c) {
        boolean control = c < ' ' && c != '\n' && c != '\t';
        return !control && Character.getType(c) != Character.SURROGATE && c != 0xfffe && c != 0xffff;
    }
}
