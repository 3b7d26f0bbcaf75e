package org.jalsolve.front.ampl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.OptionNames;
import org.jalsolve.front.options.Options;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.InputException;

/** Reads options as AMPL's solvers do: the environment variable, then the command line; the last value wins. */
public final class OptionReader {
    /**
     * What was read. Pyomo sends each option twice, so repeated lines are dropped.
     *
     * @param echo the accepted phrases, one a line
     * @param notices what the user should see even without the echo
     * @param warnings what the user should see even in a silent run
     * @param answers the values that were asked for with "name=?"
     * @param errors one line for each unknown name or bad value
     */
    public record Reading(
            Options options,
            Set<String> echo,
            Set<String> notices,
            Set<String> warnings,
            Set<String> answers,
            Set<String> errors,
            boolean wantsVersion) {
        /** This reading, or an {@link InputException} with its errors. */
        public Reading checked() {
            if (!errors.isEmpty()) {
                throw new InputException(String.join("\n", errors));
            }
            return this;
        }
    }

    private static final List<String> USUAL_FILES = List.of("jalsolve.opt", "ipopt.opt");

    private final Set<String> echo = new LinkedHashSet<>();
    private final Set<String> notices = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> answers = new LinkedHashSet<>();
    private final Set<String> errors = new LinkedHashSet<>();
    private final Set<String> setByIpoptsFile = new HashSet<>();
    private final boolean likeIpopt;
    private Options options = Options.DEFAULTS;
    private boolean wantsVersion;

    private OptionReader(boolean likeIpopt) {
        this.likeIpopt = likeIpopt;
    }

    /**
     * An option file is read where it is named, so it overrides what comes before and not what comes after.
     * If none is named, the working folder's own is read first.
     *
     * @throws InputException with one line for each unknown name or bad value
     */
    public static Reading read(String environment, List<String> words) {
        return readLeniently(List.of(environment), words, false).checked();
    }

    /**
     * As {@link #read}, but passes over the errors, so that the caller learns what the other phrases ask for.
     *
     * @param likeIpopt whether the option file overrides all else, may be missing, and is read by Ipopt's rules
     */
    public static Reading readLeniently(List<String> environment, List<String> words, boolean likeIpopt) {
        Reading reading = readInOrder(Optional.empty(), environment, words, likeIpopt);
        if (!reading.options().isGiven(Option.OPTION_FILE_NAME)) {
            for (String name : USUAL_FILES) {
                if (Files.isRegularFile(Host.current().locate(Path.of(name)))) {
                    return readInOrder(Optional.of(Path.of(name)), environment, words, likeIpopt);
                }
            }
        }
        return reading;
    }

    /** Reads these words, and neither the environment nor a file that they do not name. */
    public static Reading readWords(List<String> words) {
        return readInOrder(Optional.empty(), List.of(), words, false).checked();
    }

    private static Reading readInOrder(
            Optional<Path> usualFile, List<String> environment, List<String> words, boolean likeIpopt) {
        OptionReader reader = new OptionReader(likeIpopt);
        if (usualFile.isPresent()) {
            reader.notices.add("Using the option file " + usualFile.get() + " of the working folder.");
            if (!likeIpopt) {
                reader.tryFile(usualFile.get());
            }
        }
        for (String text : environment) {
            reader.readAll(text, Phrase.Source.ENVIRONMENT);
        }
        for (String word : words) {
            reader.readAll(word, Phrase.Source.WORD);
        }
        String named = reader.options.get(Option.OPTION_FILE_NAME);
        if (likeIpopt && (usualFile.isPresent() || !named.isEmpty())) {
            reader.tryFile(usualFile.orElse(FileErrors.pathOf(named)));
        }
        return new Reading(
                reader.options,
                reader.echo,
                reader.notices,
                reader.warnings,
                reader.answers,
                reader.errors,
                reader.wantsVersion);
    }

    private void readAll(String text, Phrase.Source source) {
        Phrase.Scanner scanner = new Phrase.Scanner(text, source);
        while (scanner.skipSpace()) {
            try {
                apply(scanner.phrase(), source);
            } catch (InputException error) {
                errors.add(String.valueOf(error.getMessage()));
            }
        }
    }

    private void apply(Phrase given, Phrase.Source source) {
        Phrase phrase = ForeignValues.translated(given);
        if (phrase.name().equals(Phrase.VERSION)) {
            wantsVersion = true;
            return;
        }
        Optional<String> warning = OptionNames.warning(phrase.name());
        if (warning.isPresent()) {
            warnings.add(warning.get());
            return;
        }
        Optional<Option<?>> found = OptionNames.find(phrase.name());
        Optional<String> notice = ForeignValues.review(phrase);
        if (notice.isPresent()) {
            notices.add(notice.get());
        }
        if (found.isEmpty()) {
            notices.add("Option " + phrase.name() + " belongs to another solver and has no effect here.");
            return;
        }
        Option<?> option = found.get();
        if (phrase.value().isEmpty() && !ForeignValues.meansDefault(phrase)) {
            throw new InputException("option " + option.name() + " has no value: expected "
                    + option.domain().describe());
        }
        if (phrase.isQuestion()) {
            answers.add(option.name() + "=" + options.describe(option));
            return;
        }
        options = ForeignValues.meansDefault(phrase)
                ? options.without(option)
                : options.withText(option, phrase.value().orElseThrow());
        echo.add(option.name() + "=" + options.describe(option));
        if (option == Option.OPTION_FILE_NAME
                && !options.get(Option.OPTION_FILE_NAME).isEmpty()) {
            if (source == Phrase.Source.FILE) {
                throw new InputException("an option file cannot name another");
            }
            if (!likeIpopt) {
                readFile(FileErrors.pathOf(options.get(Option.OPTION_FILE_NAME)));
            }
        }
    }

    private void tryFile(Path file) {
        if (likeIpopt && !Files.exists(Host.current().locate(file))) {
            notices.add("The option file " + file + " does not exist.");
            return;
        }
        try {
            readFile(file);
        } catch (InputException unreadable) {
            errors.add(String.valueOf(unreadable.getMessage()));
        }
    }

    /** To Ipopt the end of a line is only a space. Otherwise it ends a phrase. */
    private void readFile(Path file) {
        List<String> lines = TextFiles.lines(TextFiles.read(file));
        List<String> texts = likeIpopt ? List.of(String.join("\n", lines)) : lines;
        for (int k = 0; k < texts.size(); k++) {
            Phrase.Scanner scanner = new Phrase.Scanner(texts.get(k), Phrase.Source.FILE);
            while (scanner.skipSpace()) {
                try {
                    applyFromFile(scanner.phrase());
                } catch (InputException error) {
                    errors.add(file + ", line " + (k + scanner.linesBefore() + 1) + ": " + error.getMessage());
                }
            }
        }
    }

    private void applyFromFile(Phrase phrase) {
        String name = phrase.name().toLowerCase(Locale.ROOT);
        if (likeIpopt && !phrase.isQuestion() && !setByIpoptsFile.add(name)) {
            notices.add("Option " + name + " is repeated in the option file. As in Ipopt, the first value counts.");
        } else {
            apply(phrase, Phrase.Source.FILE);
        }
    }
}
