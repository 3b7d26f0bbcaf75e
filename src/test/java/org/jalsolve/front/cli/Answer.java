package org.jalsolve.front.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * A .sol file, read as strictly as the strictest client does, and by none of the product's code: single
 * spaces, 3 to 9 options, all duals and primals, and only finite numbers in those.
 *
 * @param suffixes by name, with "row ", "objective " or "problem " in front for those not on variables
 */
record Answer(
        String message,
        double[] options,
        double[] duals,
        double[] x,
        int objno,
        int code,
        Map<String, double[]> suffixes) {
    static Answer read(Path file) throws IOException {
        List<String> all = Files.readAllLines(file);
        int end = all.indexOf("");
        Iterator<String> lines = all.listIterator(end + 1);
        assertEquals("Options", lines.next());
        double[] options = numbers(lines, Integer.parseInt(lines.next()));
        assertTrue(options.length >= 3 && options.length <= 9);
        double[] sizes = numbers(lines, 4);
        double[] duals = numbers(lines, (int) sizes[0]);
        double[] x = numbers(lines, (int) sizes[2]);
        assertEquals(List.of(sizes[0], sizes[2]), List.of(sizes[1], sizes[3]));
        int[] result = fields(lines.next(), "objno");
        Map<String, double[]> suffixes = new LinkedHashMap<>();
        while (lines.hasNext()) {
            int[] head = fields(lines.next(), "suffix");
            int target = head[0] % 4;
            double[] values =
                    new double[List.of(x.length, duals.length, result[0] + 1, 1).get(target)];
            suffixes.put(List.of("", "row ", "objective ", "problem ").get(target) + lines.next(), values);
            for (int k = 0; k < head[4]; k++) {
                lines.next();
            }
            for (int k = 0; k < head[1]; k++) {
                String[] entry = lines.next().split(" ", 2);
                values[Integer.parseInt(entry[0])] = Double.parseDouble(entry[1]);
            }
        }
        return new Answer(String.join("\n", all.subList(0, end)), options, duals, x, result[0], result[1], suffixes);
    }

    private static int[] fields(String line, String keyword) {
        assertTrue(line.matches(keyword + "( -?[0-9]+)+"), line);
        return Pattern.compile(" ")
                .splitAsStream(line)
                .skip(1)
                .mapToInt(Integer::parseInt)
                .toArray();
    }

    private static double[] numbers(Iterator<String> lines, int count) {
        double[] values = DoubleStream.generate(() -> Double.parseDouble(lines.next()))
                .limit(count)
                .toArray();
        assertTrue(DoubleStream.of(values).allMatch(Double::isFinite));
        return values;
    }

    double objective() {
        return figure("objective (\\S+)");
    }

    int iterations() {
        return (int) figure("(\\d+) iterations");
    }

    private double figure(String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(message);
        assertTrue(matcher.find(), message);
        return Double.parseDouble(matcher.group(1));
    }

    Answer assertCode(int expected) {
        return assertCodeIn(expected, expected);
    }

    Answer assertSolved() {
        return assertCodeIn(0, 99);
    }

    Answer assertCodeIn(int least, int most) {
        assertTrue(code >= least && code <= most, "code " + code + ": " + message);
        return this;
    }

    Answer assertSays(String... parts) {
        Output.assertContains(message, parts);
        return this;
    }
}
