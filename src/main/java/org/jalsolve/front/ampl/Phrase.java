package org.jalsolve.front.ampl;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.OptionNames;
import org.jalsolve.numerics.support.InputException;

/**
 * One {@code name=value}, {@code name = value} or {@code name value}. A value may be enclosed in either
 * kind of quote, in which a doubled quote stands for one. In a word or a line, a formula needs no quotes: it runs to
 * the next {@code name=}.
 */
record Phrase(String name, Optional<String> value) {
    /** The one keyword that takes no value. */
    static final String VERSION = "version";

    /** Whether it asks for the option's value. */
    boolean isQuestion() {
        return value.equals(Optional.of("?"));
    }

    /** Where phrases come from, which decides what ends them. */
    enum Source {
        ENVIRONMENT,
        /** One word of the command line: an unquoted path runs to its end, spaces and all. */
        WORD,
        /** Lines of an option file: # starts a comment, and a formula ends with its line. */
        FILE
    }

    /** Takes the phrases from a text, one by one. */
    static final class Scanner {
        private final String text;
        private final Source source;
        private int position;
        private int phraseBegin;

        Scanner(String text, Source source) {
            this.text = text;
            this.source = source;
        }

        /** Passes comments too, and tells whether anything is left. */
        boolean skipSpace() {
            for (boolean inComment = false; position < text.length(); position++) {
                char next = text.charAt(position);
                inComment = source == Source.FILE && (next == '#' || (inComment && next != '\n'));
                if (next > ' ' && !inComment) {
                    return true;
                }
            }
            return false;
        }

        /** How many lines of the text come before the latest phrase. */
        long linesBefore() {
            return text.chars().limit(phraseBegin).filter(next -> next == '\n').count();
        }

        Phrase phrase() {
            phraseBegin = position;
            String name = word('=');
            if (name.equalsIgnoreCase(VERSION)) {
                return new Phrase(VERSION, Optional.empty());
            }
            if (skipSpace() && text.charAt(position) == '=') {
                position++;
            }
            return new Phrase(name, skipSpace() ? Optional.of(value(name)) : Optional.empty());
        }

        private String value(String name) {
            char first = text.charAt(position);
            if (first == '"' || first == '\'') {
                return quoted(name, first);
            }
            if (name.equalsIgnoreCase(Option.PENALTY.name())) {
                return unquotedFormula(name);
            }
            int begin = position;
            String value = word(source == Source.FILE ? '#' : ' ');
            if (source == Source.WORD && text.indexOf('=', position) < 0 && OptionNames.takesPath(name)) {
                position = text.length();
                return text.substring(begin).strip();
            }
            return value;
        }

        private String unquotedFormula(String name) {
            if (source != Source.ENVIRONMENT) {
                int begin = position;
                String nextPhrase = "\\s(?!(s|mu)\\b)[\\w:]+\\s*=";
                Matcher end = Pattern.compile(nextPhrase + (source == Source.FILE ? "|[#\n]" : ""))
                        .matcher(text);
                position = end.find(begin) ? end.start() : text.length();
                return text.substring(begin, position).strip();
            }
            String value = word(' ');
            boolean endsOpen = "+-*/^(,".indexOf(value.charAt(value.length() - 1)) >= 0;
            if (skipSpace() && (endsOpen || "+-*/^)".indexOf(text.charAt(position)) >= 0)) {
                position = text.length();
                throw new InputException("option " + name + ": put a formula with spaces in quotes");
            }
            return value;
        }

        private String word(char stop) {
            int begin = position;
            while (position < text.length() && text.charAt(position) > ' ' && text.charAt(position) != stop) {
                position++;
            }
            return text.substring(begin, position);
        }

        private String quoted(String name, char quote) {
            StringBuilder value = new StringBuilder();
            do {
                int close = text.indexOf(quote, position + 1);
                if (close < 0) {
                    position = text.length();
                    throw new InputException("option " + name + ": the closing " + quote + " is missing");
                }
                value.append(text, position + 1, close + 1);
                position = close + 1;
            } while (position < text.length() && text.charAt(position) == quote);
            return value.substring(0, value.length() - 1);
        }
    }
}
