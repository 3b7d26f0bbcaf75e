package org.jalsolve.front.ampl;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.jalsolve.numerics.support.InputException;

/** A text .sol file: one item a line. */
final class TextSol implements SolItems {
    private static final int MOST_SHOWN = 40;

    private final Path file;
    private final List<String> lines;
    private int read;

    TextSol(Path file, byte[] bytes) {
        this.file = file;
        lines = TextFiles.lines(bytes);
    }

    /** It ends at an empty line, or at the options if a solver left that out. */
    @Override
    public String message() {
        int end = lines.contains("Options") ? lines.indexOf("Options") : lines.indexOf("");
        read = end < 0 ? lines.size() : end;
        return String.join("\n", lines.subList(0, read));
    }

    @Override
    public boolean hasOptions() {
        boolean found = peek().equals("Options");
        read += found ? 1 : 0;
        return found;
    }

    @Override
    public int integer(String what) {
        return whole(next(what), what);
    }

    @Override
    public void endOptions(boolean hasTolerance) {
        reals(hasTolerance ? 1 : 0, "the bound tolerance");
    }

    @Override
    public double[] reals(int count, String what) {
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            String text = next(what);
            try {
                values[k] = new BigDecimal(text).doubleValue();
            } catch (NumberFormatException malformed) {
                values[k] = Double.NaN;
            }
            if (!Double.isFinite(values[k])) {
                throw unexpected(text, what);
            }
        }
        return values;
    }

    @Override
    public int[] result() {
        if (peek().isEmpty()) {
            return new int[0];
        }
        String line = next("objno");
        String[] fields = line.split("\\s+", -1);
        if (fields.length != 3 || !fields[0].equals("objno")) {
            throw unexpected(line, "objno and two numbers");
        }
        return new int[] {whole(fields[1], "the objective's index"), whole(fields[2], "the result code")};
    }

    @Override
    public InputException error(String cause) {
        return new InputException(file + ", line " + Math.max(1, read) + ": " + cause);
    }

    /** The next line that is not blank, or an empty string at the end. */
    private String peek() {
        while (read < lines.size() && lines.get(read).isBlank()) {
            read++;
        }
        return read < lines.size() ? lines.get(read).strip() : "";
    }

    private String next(String what) {
        String line = peek();
        if (line.isEmpty()) {
            throw error("the file ends where " + what + " should follow");
        }
        read++;
        return line;
    }

    private int whole(String text, String what) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException malformed) {
            throw unexpected(text, what);
        }
    }

    private InputException unexpected(String text, String what) {
        return error("expected " + what + ", found \"" + text.substring(0, Math.min(text.length(), MOST_SHOWN)) + "\"");
    }
}
