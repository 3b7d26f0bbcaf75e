package org.jalsolve.front.options;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.solve.lagrangian.FormulaTerm;
import org.jalsolve.solve.lagrangian.OwnPenalty;

/** The values that an option may take, and how they are written. */
public sealed interface Domain<T> {
    /** The value that the text stands for, if it is an allowed one. */
    Optional<T> read(String text);

    /** The allowed values, as words that can follow "expected". */
    String describe();

    default String write(T value) {
        return String.valueOf(value);
    }

    /** Real numbers from a least one, or from just above it, up to a greatest. */
    record Real(double least, boolean leastAllowed, double greatest) implements Domain<Double> {
        static Real above(double bound) {
            return new Real(bound, false, Double.MAX_VALUE);
        }

        static Real from(double bound) {
            return new Real(bound, true, Double.MAX_VALUE);
        }

        @Override
        public Optional<Double> read(String text) {
            boolean infinite = text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity");
            double value = infinite ? Double.POSITIVE_INFINITY : number(text);
            boolean allowed = (value > least || (leastAllowed && value == least)) && value <= greatest;
            return allowed ? Optional.of(value) : Optional.empty();
        }

        @Override
        public String describe() {
            String lower = least == -Double.MAX_VALUE ? "" : (leastAllowed ? " >= " : " > ") + write(least);
            return "a number" + lower + (greatest < Double.MAX_VALUE ? " and <= " + write(greatest) : "");
        }

        @Override
        public String write(Double value) {
            return value.isInfinite() ? "inf" : Numbers.general(value, 15);
        }
    }

    /** Whole numbers in a range; 1e3 and 2.0 count as whole. */
    record Whole(int least, int greatest) implements Domain<Integer> {
        static Whole from(int least) {
            return new Whole(least, Integer.MAX_VALUE);
        }

        @Override
        public Optional<Integer> read(String text) {
            double value = number(text);
            boolean allowed = value >= least && value <= greatest && value == Math.rint(value);
            return allowed ? Optional.of((int) value) : Optional.empty();
        }

        @Override
        public String describe() {
            return "a whole number from " + least + " to " + greatest;
        }
    }

    /** A few whole numbers, with a remark on those between them. */
    record Listed(List<Integer> values, String remark) implements Domain<Integer> {
        @Override
        public Optional<Integer> read(String text) {
            return Whole.from(0).read(text).filter(values::contains);
        }

        @Override
        public String describe() {
            return "one of " + Numbers.listed(values.size(), values.size(), k -> write(values.get(k))) + " (" + remark
                    + ")";
        }
    }

    /** Yes or no, also as the clients write them: True, false, 1, 0. */
    record Switch() implements Domain<Boolean> {
        @Override
        public Optional<Boolean> read(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "yes", "true", "on", "1" -> Optional.of(true);
                case "no", "false", "off", "0" -> Optional.of(false);
                default -> Optional.empty();
            };
        }

        @Override
        public String describe() {
            return "yes or no";
        }

        @Override
        public String write(Boolean value) {
            return value ? "yes" : "no";
        }
    }

    /** The constants of an enum, in lower case and with hyphens. */
    record Choice<E extends Enum<E>>(E[] values) implements Domain<E> {
        @Override
        public Optional<E> read(String text) {
            for (E value : values) {
                if (write(value).equalsIgnoreCase(text.replace('_', '-'))) {
                    return Optional.of(value);
                }
            }
            return Optional.empty();
        }

        @Override
        public String describe() {
            List<String> words = new ArrayList<>();
            for (E value : values) {
                words.add(write(value));
            }
            return "one of " + String.join(", ", words);
        }

        @Override
        public String write(E value) {
            return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The values of another domain, for an option whose default the solver works out. */
    record Automatic<T>(Domain<T> given) implements Domain<Optional<T>> {
        @Override
        public Optional<Optional<T>> read(String text) {
            Optional<T> value = given.read(text);
            return value.isPresent() ? Optional.of(value) : Optional.empty();
        }

        @Override
        public String describe() {
            return given.describe();
        }

        @Override
        public String write(Optional<T> value) {
            return given.write(value.orElseThrow());
        }
    }

    /** The path of a file with one of these endings, or with any if there are none. Empty means no file. */
    record File(List<String> endings) implements Domain<String> {
        @Override
        public Optional<String> read(String text) {
            boolean allowed = endings.isEmpty() || text.isEmpty();
            for (String ending : endings) {
                allowed |= text.toLowerCase(Locale.ROOT).endsWith(ending);
            }
            return allowed && text.indexOf('\0') < 0 ? Optional.of(text) : Optional.empty();
        }

        @Override
        public String describe() {
            return endings.isEmpty() ? "a path" : "a path that ends in " + String.join(" or ", endings);
        }
    }

    /** The formula of a penalty, or none. {@link #read} throws an {@link InputException} that says what is wrong with one. */
    record Formula() implements Domain<Optional<OwnPenalty>> {
        private static final String NONE = "none";

        @Override
        public Optional<Optional<OwnPenalty>> read(String text) {
            return Optional.of(
                    text.equalsIgnoreCase(NONE)
                            ? Optional.empty()
                            : Optional.of(new OwnPenalty(new FormulaTerm(text))));
        }

        @Override
        public String describe() {
            return "a formula in s and mu, or none";
        }

        @Override
        public String write(Optional<OwnPenalty> value) {
            return value.isPresent() ? value.get().text() : NONE;
        }
    }

    /** The number in the text, or NaN. Ipopt's option files may write the exponent with Fortran's d. */
    private static double number(String text) {
        try {
            return new BigDecimal(text.replace('d', 'e').replace('D', 'e')).doubleValue();
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }
}
