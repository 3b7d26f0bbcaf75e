package org.jalsolve.front.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.OptionGroup;
import org.jalsolve.front.options.Options;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.lagrangian.LagrangianType;

/** One row of a comparison: a Lagrangian in the nested method, or the default method. */
record Variant(String name, Options options) {
    /** The variants of these names, or all if there are none. Each has the shared options that apply to it. */
    static List<Variant> named(List<String> names, Options shared) {
        if (shared.isGiven(Option.METHOD) || shared.isGiven(Option.LAGRANGIAN)) {
            throw new InputException(
                    "compare sets the options method and lagrangian itself: choose with --lagrangians");
        }
        if (shared.isGiven(Option.REPORT)) {
            throw new InputException("option report is for a single solve: compare has --csv and --profile");
        }
        Map<String, Options> all = all(shared);
        return (names.isEmpty() ? all.keySet() : names)
                .stream()
                        .map(name -> name.toLowerCase(Locale.ROOT).replace('_', '-'))
                        .distinct()
                        .map(name -> pick(name, all))
                        .toList();
    }

    private static Variant pick(String name, Map<String, Options> all) {
        Options options = all.get(name);
        if (options == null) {
            throw new InputException("--lagrangians " + name + ": expected one of " + String.join(", ", all.keySet()));
        }
        return new Variant(name, options);
    }

    private static Map<String, Options> all(Options shared) {
        Map<String, Options> all = new LinkedHashMap<>();
        Options nested = shared.with(Option.METHOD, Option.Method.NESTED);
        for (LagrangianType type : LagrangianType.values()) {
            all.put(Option.LAGRANGIAN.domain().write(type), nested.with(Option.LAGRANGIAN, type));
        }
        Options plain = shared;
        for (Option<?> option : OptionGroup.ONLY_NESTED) {
            plain = plain.without(option);
        }
        all.put(Option.METHOD.domain().write(Option.Method.PRIMAL_DUAL), plain);
        return all;
    }
}
