package org.jalsolve.front.options;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jalsolve.numerics.support.InputException;

/** The values of all options. Immutable. */
public final class Options {
    public static final Options DEFAULTS = new Options(Map.of());

    private final Map<Option<?>, Object> given;

    private Options(Map<Option<?>, Object> given) {
        this.given = given;
    }

    @SuppressWarnings("unchecked") // with() stores only values of the option's own type
    public <T> T get(Option<T> option) {
        return (T) given.getOrDefault(option, option.byDefault());
    }

    public boolean isGiven(Option<?> option) {
        return given.containsKey(option);
    }

    public <T> Options with(Option<T> option, T value) {
        Map<Option<?>, Object> changed = new LinkedHashMap<>(given);
        changed.put(option, value);
        return new Options(changed);
    }

    /** These options with one of them back at its default. */
    public Options without(Option<?> option) {
        Map<Option<?>, Object> changed = new LinkedHashMap<>(given);
        changed.remove(option);
        return new Options(changed);
    }

    /**
     * These options with one value read from text.
     *
     * @throws InputException if the value is not allowed
     */
    public <T> Options withText(Option<T> option, String text) {
        return with(option, option.parse(text));
    }

    /** The value as a user would write it, or the default in words. */
    public <T> String describe(Option<T> option) {
        return isGiven(option) ? option.domain().write(get(option)) : option.describeDefault();
    }
}
