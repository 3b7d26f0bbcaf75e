package org.jalsolve.front.report;

import static org.jalsolve.front.report.Markup.element;
import static org.jalsolve.front.report.Markup.escaped;

import java.util.List;
import java.util.Locale;

/** A line chart as SVG, which can stand alone or inside an HTML page. The size is its plotting area's, in pixels. */
record Chart(
        int width,
        int height,
        String title,
        Axis x,
        Axis y,
        List<Series> series,
        List<Mark> marks,
        List<Level> levels) {
    /**
     * A line through the points (x[k], y[k]). It breaks where a point has no place on an axis.
     *
     * @param standsOut whether it is thick and black, as no other then is
     */
    record Series(String name, double[] x, double[] y, boolean standsOut) {
        Series(String name, double[] x, double[] y) {
            this(name, x, y, false);
        }
    }

    /** An upright line. It gets the first of its labels that fits before the next mark. */
    record Mark(double x, List<String> labels) {}

    /** A level line, labelled in the legend. */
    record Level(double y, String label) {}

    /** Okabe and Ito's colours, which colour-blind readers can tell apart, without the faint yellow. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    /** Their number is prime to that of the colours, so 28 lines all differ, and lines that coincide stay visible. */
    private static final List<String> DASHES = List.of("none", "7 4", "1 4", "7 4 1 4");

    private static final int LEFT = 84;
    private static final int TOP = 40;
    private static final int BOTTOM = 48;
    private static final int LEGEND = 190;
    private static final int LEGEND_INDENT = 52;
    private static final int LEGEND_LINE = 21;
    private static final int MARK_LINE = 14;
    private static final int LAST_MARK_ROOM = 20;

    /** A generous mean, in pixels: the reader's font is not known. */
    private static final double LETTER_WIDTH = 7.5;

    Chart(int width, int height, String title, Axis x, Axis y, List<Series> series) {
        this(width, height, title, x, y, series, List.of(), List.of());
    }

    String svg() {
        int longestName =
                series.stream().mapToInt(line -> line.name().length()).max().orElse(0);
        int across = LEFT + width + Math.max(LEGEND, LEGEND_INDENT + (int) (LETTER_WIDTH * longestName));
        int headroom = marks.isEmpty() ? 0 : MARK_LINE;
        int down = TOP + headroom + Math.max(height + BOTTOM, LEGEND_LINE * series.size());
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%1$d' height='%2$d'"
                        + " viewBox='0 0 %1$d %2$d' font-family='system-ui, sans-serif' font-size='13'"
                        + " fill='#333'>%3$s<rect width='%1$d' height='%2$d' fill='#fff'/>",
                across, down, element("title", title)));
        svg.append(format("<g transform='translate(%d %d)'>", LEFT, TOP + headroom));
        svg.append(text(0, -16 - headroom, "font-size='15' font-weight='600'", title));
        drawAxes(svg);
        drawMarks(svg);
        drawLevels(svg);
        for (int s = 0; s < series.size(); s++) {
            drawSeries(s, svg);
        }
        return svg.append("</g></svg>\n").toString();
    }

    private void drawAxes(StringBuilder svg) {
        String centred = "text-anchor='middle'";
        for (Axis.Tick tick : x.ticks()) {
            double at = width * tick.share();
            svg.append(format("<path d='M%.1f 0V%d' stroke='#e6e6e6'/>", at, height));
            svg.append(text(at, height + 18, centred, tick.text()));
        }
        for (Axis.Tick tick : y.ticks()) {
            double at = height * (1 - tick.share());
            svg.append(format("<path d='M0 %.1fH%d' stroke='#e6e6e6'/>", at, width));
            svg.append(text(-8, at + 4, "text-anchor='end'", tick.text()));
        }
        svg.append(format("<path d='M0 0V%dH%d' fill='none' stroke='#888'/>", height, width));
        svg.append(text(width / 2.0, height + 39, centred, x.label()));
        svg.append(text(-height / 2.0, -56, centred + " transform='rotate(-90)'", y.label()));
    }

    private void drawMarks(StringBuilder svg) {
        for (int k = 0; k < marks.size(); k++) {
            double at = width * x.share(marks.get(k).x());
            double next =
                    k + 1 < marks.size() ? width * x.share(marks.get(k + 1).x()) : width + LAST_MARK_ROOM;
            svg.append(format("<path d='M%.1f %dV%d' stroke='#777'/>", at, -MARK_LINE - 4, height));
            marks.get(k).labels().stream()
                    .filter(label -> LETTER_WIDTH * label.length() + 3 <= next - at)
                    .findFirst()
                    .ifPresent(label -> svg.append(text(at + 3, -7, "font-size='12'", label)));
        }
    }

    private void drawLevels(StringBuilder svg) {
        for (int k = 0; k < levels.size(); k++) {
            Level level = levels.get(k);
            int legend = 8 + LEGEND_LINE * (series.size() + k);
            svg.append(format(
                    "<g stroke='#222' stroke-dasharray='10 3 2 3'>%s<path d='M0 %.1fH%d'/><path d='M%d %dh28'/></g>",
                    element("title", level.label()), height * (1 - y.share(level.y())), width, width + 16, legend));
            svg.append(text(width + LEGEND_INDENT, legend + 4, "", level.label()));
        }
    }

    private void drawSeries(int s, StringBuilder svg) {
        Series line = series.get(s);
        int legend = 8 + LEGEND_LINE * s;
        svg.append(format(
                "<g fill='none' %s stroke-linecap='round' stroke-linejoin='round'>%s<path d='%s'/>"
                        + "<path d='M%d %dh28'/></g>",
                stroke(s), element("title", line.name()), path(line), width + 16, legend));
        svg.append(text(width + LEGEND_INDENT, legend + 4, line.standsOut() ? "font-weight='700'" : "", line.name()));
    }

    private String stroke(int s) {
        String pattern = "stroke='%s' stroke-dasharray='%s' stroke-width='%s'";
        if (series.get(s).standsOut()) {
            return format(pattern, "#000000", "none", "4");
        }
        if (series.stream().noneMatch(Series::standsOut)) {
            return format(pattern, COLOURS.get(s % COLOURS.size()), DASHES.get(s % DASHES.size()), "2");
        }
        int colours = COLOURS.size() - 1; // without the black
        return format(pattern, COLOURS.get(s % colours), DASHES.get((s + s / colours) % DASHES.size()), "1.5");
    }

    /** Each piece begins with a line of no length, which shows a lone point as a dot. */
    private String path(Series line) {
        StringBuilder path = new StringBuilder();
        boolean drawing = false;
        for (int k = 0; k < line.x().length; k++) {
            double across = width * x.share(line.x()[k]);
            double down = height * (1 - y.share(line.y()[k]));
            boolean placed = Double.isFinite(across + down);
            if (placed) {
                path.append(format(drawing ? "L%.1f %.1f" : "M%.1f %.1fh0", across, down));
            }
            drawing = placed;
        }
        return path.toString();
    }

    private static String text(double across, double down, String attributes, String words) {
        return format("<text x='%.1f' y='%.1f' %s>%s</text>\n", across, down, attributes, escaped(words));
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
