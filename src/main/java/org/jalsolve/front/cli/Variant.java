package org.jalsolve.front.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jalsolve.front.options.Algorithm;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.OptionGroup;
import org.jalsolve.front.options.Options;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.solve.lagrangian.OwnPenalty;

/** One row of a comparison: a method with a Lagrangian. */
record Variant(Algorithm algorithm, Options options) {
    /**
     * The variants of these names, or all if there are none. Each has the shared options that apply to it. The option
     * method limits them to one method, and a penalty runs in each method that the names use.
     */
    static List<Variant> named(List<String> names, Options shared) {
        if (shared.isGiven(Option.LAGRANGIAN)) {
            throw new InputException("compare sets the option lagrangian itself: choose with --lagrangians");
        }
        if (shared.isGiven(Option.REPORT)) {
            throw new InputException("option report is for a single solve: compare has --csv and --profile");
        }
        List<Variant> all = all(shared);
        if (names.isEmpty()) {
            return all;
        }
        List<Variant> picked = names.stream().map(name -> pick(name, all)).toList();
        Stream<Variant> own = all.stream()
                .filter(variant -> variant.isOwn()
                        && picked.stream().noneMatch(Variant::isOwn)
                        && picked.stream().anyMatch(other -> other.algorithm.method() == variant.algorithm.method()));
        return Stream.concat(picked.stream(), own).distinct().toList();
    }

    String name() {
        return algorithm.name();
    }

    private boolean isOwn() {
        return options.get(Option.PENALTY).isPresent();
    }

    /** A Lagrangian's name alone means the first method that has it. */
    private static Variant pick(String given, List<Variant> all) {
        String name = given.toLowerCase(Locale.ROOT).replace('_', '-');
        for (Variant variant : all) {
            Algorithm algorithm = variant.algorithm;
            if (List.of(algorithm.name(), algorithm.shortName(), algorithm.lagrangian())
                    .contains(name)) {
                return variant;
            }
        }
        if (name.endsWith(OwnPenalty.NAME) && all.stream().noneMatch(Variant::isOwn)) {
            throw new InputException("--lagrangians " + name + ": give its formula with the option penalty");
        }
        throw new InputException("--lagrangians " + name + ": expected one of "
                + String.join(", ", all.stream().map(Variant::name).toList()));
    }

    private static List<Variant> all(Options shared) {
        List<Variant> all = new ArrayList<>();
        Option.Method only = shared.get(Option.METHOD);
        if (only != Option.Method.PRIMAL_DUAL) {
            addEach(shared.with(Option.METHOD, Option.Method.NESTED), all);
        }
        if (only == Option.Method.PRIMAL_DUAL) {
            addEach(shared, all);
        } else if (only == Option.Method.AUTO) {
            Options plain = shared;
            for (Option<?> option : OptionGroup.ONLY_NESTED) {
                plain = plain.without(option);
            }
            addEach(plain, all);
        }
        return all;
    }

    private static void addEach(Options shared, List<Variant> all) {
        for (LagrangianType type : LagrangianType.values()) {
            Options options = shared.without(Option.PENALTY).with(Option.LAGRANGIAN, type);
            all.add(new Variant(Algorithm.of(options), options));
        }
        if (shared.get(Option.PENALTY).isPresent()) {
            all.add(new Variant(Algorithm.of(shared), shared));
        }
    }
}
