package org.jalsolve.front.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jalsolve.front.report.Markup.element;
import static org.jalsolve.front.report.Markup.escaped;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An HTML page that needs no other file and may run no script. Every string is escaped, unless it is called markup. */
final class Page {
    /** Keeps the page small and readable, whatever the size of the model. */
    static final int MOST_ROWS = 50;

    /** A cell of a table. */
    record Cell(String markup) {
        static Cell text(String text) {
            return new Cell(element("td", text));
        }

        static Cell lines(List<String> lines) {
            return new Cell(lines.stream().map(Markup::escaped).collect(Collectors.joining("<br>", "<td>", "</td>")));
        }

        static Cell count(long count) {
            return figure(Long.toString(count));
        }

        static Cell number(double value, int digits) {
            return figure(Words.number(value, digits));
        }

        static Cell figure(String text) {
            return new Cell("<td class='figure'>" + escaped(text) + "</td>");
        }

        /** A bar whose length is a share, from 0 to 1, of the cell's width. */
        static Cell bar(double share) {
            return new Cell("<td class='bar'><div style='width:" + Math.round(100 * share) + "%'></div></td>");
        }
    }

    private final StringBuilder body = new StringBuilder();

    void add(String tag, String text) {
        addMarkup(element(tag, text));
    }

    /** In a narrow window the plots scroll, and stay large enough to read. */
    void addPlots(String markup) {
        addMarkup("<div class='plots'>" + markup + "</div>");
    }

    void addMarkup(String markup) {
        body.append(markup).append('\n');
    }

    <T> void addTable(List<String> headings, List<T> items, Function<T, List<Cell>> cells) {
        addTable(headings, items, MOST_ROWS, cells);
    }

    /** A table of the first items, which says how many it leaves out. A heading is aligned as its column is. */
    <T> void addTable(List<String> headings, List<T> items, int most, Function<T, List<Cell>> cells) {
        if (items.isEmpty()) {
            return;
        }
        List<Cell> first = cells.apply(items.get(0));
        body.append("<div class='table'><table><tr>");
        for (int c = 0; c < headings.size(); c++) {
            body.append(first.get(c).markup().startsWith("<td>") ? "<th>" : "<th class='figure'>");
            body.append(escaped(headings.get(c))).append("</th>");
        }
        for (T item : items.subList(0, Math.min(items.size(), most))) {
            body.append("</tr>\n<tr>");
            cells.apply(item).forEach(cell -> body.append(cell.markup()));
        }
        addMarkup("</tr></table></div>");
        if (items.size() > most) {
            add("aside", "And " + (items.size() - most) + " more, which a JSON report lists.");
        }
    }

    void write(String title, Writer out) throws IOException {
        out.write("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                """);
        try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            out.write(element("title", title) + "\n<style>\n" + new String(style.readAllBytes(), UTF_8) + "</style>");
        }
        out.write("\n</head>\n<body>\n" + body + "</body>\n</html>\n");
    }
}
