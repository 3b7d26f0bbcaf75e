package org.jalsolve.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jalsolve.problem.InputException;

/** Finds the option that a user means by a name, in any case. */
public final class OptionNames {
    private static final String FOREIGN = "foreign-options.txt";

    private OptionNames() {}

    /**
     * The option of this name, or nothing for an option of Ipopt or Knitro that has no meaning here.
     *
     * @throws InputException if the name is unknown; the message suggests the nearest one
     */
    public static Optional<Option<?>> find(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        for (Option<?> option : Option.ALL) {
            if (option.name().equals(wanted) || option.aliases().contains(wanted)) {
                return Optional.of(option);
            }
        }
        if (isForeign(wanted)) {
            return Optional.empty();
        }
        throw new InputException("unknown option \"" + name + "\"; the nearest is \"" + nearest(wanted)
                + "\", and jalsolve -= lists them all");
    }

    /** Whether the option's value may be a path. Any of another solver's may. */
    public static boolean takesPath(String name) {
        for (Option<?> option : Option.ALL) {
            if (option.name().equalsIgnoreCase(name)) {
                return option.domain() instanceof Domain.File;
            }
        }
        return isForeign(name.toLowerCase(Locale.ROOT));
    }

    /** The list has names and, ending in a star, prefixes; a line that starts with # is a comment. */
    private static boolean isForeign(String name) {
        try (InputStream in = Objects.requireNonNull(OptionNames.class.getResourceAsStream(FOREIGN))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .anyMatch(line -> line.endsWith("*")
                            ? name.startsWith(line.substring(0, line.length() - 1))
                            : !line.isEmpty() && line.equals(name));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static String nearest(String name) {
        String best = "";
        int least = Integer.MAX_VALUE;
        for (Option<?> option : Option.ALL) {
            int distance = distance(name, option.name());
            for (String alias : option.aliases()) {
                distance = Math.min(distance, distance(name, alias));
            }
            if (distance < least) {
                least = distance;
                best = option.name();
            }
        }
        return best;
    }

    /** An edit distance in which a change costs two, so that a shared stem such as "tol" in "tolerance" counts. */
    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int i = 0; i < a.length(); i++) {
            int diagonal = 0;
            for (int j = 1; j <= b.length(); j++) {
                int above = row[j];
                row[j] = a.charAt(i) == b.charAt(j - 1) ? diagonal + 1 : Math.max(above, row[j - 1]);
                diagonal = above;
            }
        }
        return a.length() + b.length() - 2 * row[b.length()];
    }
}
