package org.jalsolve.front.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jalsolve.numerics.support.InputException;

/** Finds the option that a user means by a name, in any case. */
public final class OptionNames {
    private static final String FOREIGN = "foreign-options.txt";

    /** The distance of one wrong letter, or of two that changed places. */
    private static final int SLIP = 2;

    /** Release 0.1.0 passed over all names that begin so, and so an unknown one must not end a run. */
    private static final List<String> TOLERATED_PREFIXES = List.of("mip_", "presolve");

    private OptionNames() {}

    /**
     * The option of this name, or nothing for an option of Ipopt or Knitro that has no meaning here.
     *
     * @throws InputException if the name is unknown; the message suggests the nearest one
     */
    public static Optional<Option<?>> find(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        Optional<Option<?>> own = own(wanted);
        if (own.isEmpty() && !isForeign(wanted)) {
            throw new InputException("unknown option \"" + name + "\"; " + advice(wanted));
        }
        return own;
    }

    /** The warning for an unknown name that the command line must pass over, and nothing for any other name. */
    public static Optional<String> warning(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        for (String prefix : TOLERATED_PREFIXES) {
            if (wanted.startsWith(prefix) && own(wanted).isEmpty() && !isForeign(wanted)) {
                return Optional.of(
                        "Warning: the unknown option \"" + name + "\" has no effect; " + advice(wanted) + ".");
            }
        }
        return Optional.empty();
    }

    private static Optional<Option<?>> own(String name) {
        for (Option<?> option : Option.ALL) {
            if (option.name().equals(name) || option.aliases().contains(name)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    private static String advice(String name) {
        return "the nearest is \"" + nearest(name) + "\", and jalsolve -= lists them all";
    }

    /** Whether the option's value may be a path. For another solver's, its name has to tell. */
    public static boolean takesPath(String name) {
        for (Option<?> option : Option.ALL) {
            if (option.name().equalsIgnoreCase(name)) {
                return option.domain() instanceof Domain.File;
            }
        }
        String foreign = name.toLowerCase(Locale.ROOT);
        return foreign.endsWith("file") || foreign.contains("lib") || foreign.endsWith("dir");
    }

    private static boolean isForeign(String name) {
        for (String entry : Foreign.ENTRIES) {
            if (entry.endsWith("*") ? name.startsWith(entry.substring(0, entry.length() - 1)) : entry.equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** Read when a name is first not one of ours. */
    private static final class Foreign {
        static final List<String> ENTRIES = foreignEntries();
    }

    /** Names and, ending in a star, prefixes. */
    private static List<String> foreignEntries() {
        List<String> entries = new ArrayList<>();
        try (InputStream in = Objects.requireNonNull(OptionNames.class.getResourceAsStream(FOREIGN))) {
            for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    Collections.addAll(entries, line.strip().split(" ", -1));
                }
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
        return entries;
    }

    /** One of our own names, unless the name is a slip of the finger from another solver's. */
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
        for (String entry : Foreign.ENTRIES) {
            if (least > SLIP && distance(name, entry) <= SLIP && !entry.endsWith("*")) {
                return entry;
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
