package org.jalsolve.front.cli;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jalsolve.front.ampl.ResultCodes;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.OptionGroup;
import org.jalsolve.solve.result.Status;

/** The lists that the flags -= and -! ask for. */
final class Listings {
    private Listings() {}

    /** The options that have this word in one of their names. */
    static void options(String word, PrintWriter out) {
        if (Option.ALL.stream().noneMatch(option -> hasInName(option, word))) {
            out.println("No option has \"" + word + "\" in its name; jalsolve -= lists them all.");
        }
        for (OptionGroup group : OptionGroup.ALL) {
            List<Option<?>> found = group.options().stream()
                    .filter(option -> hasInName(option, word))
                    .toList();
            if (!found.isEmpty()) {
                out.printf("%n%s%n%n", group.title());
                found.forEach(option -> print(option, out));
            }
        }
    }

    private static boolean hasInName(Option<?> option, String word) {
        String part = word.toLowerCase(Locale.ROOT);
        return option.name().contains(part) || option.aliases().stream().anyMatch(alias -> alias.contains(part));
    }

    private static void print(Option<?> option, PrintWriter out) {
        String aliases = option.aliases().isEmpty() ? "" : "; also called " + String.join(", ", option.aliases());
        out.printf("%-27s %s%n", option.name(), option.help());
        out.printf("%-27s (%s; default %s%s)%n", "", option.domain().describe(), option.describeDefault(), aliases);
    }

    static void resultCodes(PrintWriter out) {
        out.println("Result codes (solve_result_num)");
        Stream.of(Status.values())
                .sorted(Comparator.comparingInt(ResultCodes::of))
                .forEach(status -> out.printf(Locale.ROOT, "%5d  %s%n", ResultCodes.of(status), status.words()));
    }
}
