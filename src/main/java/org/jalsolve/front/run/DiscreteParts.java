package org.jalsolve.front.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.Suffix;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Discrete.OrderedSet;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;

/**
 * Reads the integers and the special ordered sets of an .nl file. The suffixes sos and sosref are passed over: AMPL
 * writes them beside binaries and rows that say the same.
 */
final class DiscreteParts {
    private static final int MOST_NAMES = 3;

    private DiscreteParts() {}

    /** @throws InputException if the conditions have no clear meaning */
    static Discrete of(Path file, NlModel model) {
        if (describe(model).isEmpty()) {
            return Discrete.NONE;
        }
        int n = model.start().length;
        int[] integers = IntStream.range(0, n).filter(model.header()::isInteger).toArray();
        double[] priorities = Vectors.picked(model.suffix(Target.VARIABLES, "priority", n), integers);
        Discrete discrete = new Discrete(integers, priorities, sets(file, model));
        Set<Integer> complementing =
                new HashSet<>(Arrays.stream(model.complements()).boxed().toList());
        for (int j : discrete.variables()) {
            if (complementing.contains(j)) {
                throw new InputException(file + ": " + model.names().variable(j)
                        + " is discrete and complements a constraint. Let a continuous copy of it do that.");
            }
        }
        return discrete;
    }

    private static List<OrderedSet> sets(Path file, NlModel model) {
        int n = model.start().length;
        double[] numbers = model.suffix(Target.VARIABLES, "sosno", n);
        double[] weights = model.suffix(Target.VARIABLES, "ref", n);
        Map<Double, List<Integer>> byNumber = new TreeMap<>();
        for (int j = 0; j < n; j++) {
            if (numbers[j] != 0) {
                byNumber.computeIfAbsent(numbers[j], number -> new ArrayList<>())
                        .add(j);
            }
        }
        List<OrderedSet> sets = new ArrayList<>();
        byNumber.forEach((number, list) -> {
            int width = number > 0 ? 1 : 2;
            list.sort(Comparator.comparingDouble(j -> weights[j]));
            int[] members = list.stream().mapToInt(Integer::intValue).toArray();
            for (int k = 1; k < members.length && width == 2 && members.length > width; k++) {
                if (!(weights[members[k - 1]] < weights[members[k]])) {
                    throw new InputException(file + ": " + model.names().variable(members[k - 1]) + " and "
                            + model.names().variable(members[k]) + " have no order in their SOS2 set."
                            + " Give them different weights (suffix ref).");
                }
            }
            if (members.length > width) {
                sets.add(new OrderedSet(width, members));
            }
        });
        return sets;
    }

    /** A phrase for each kind of discrete condition that the file has. */
    static List<String> describe(NlModel model) {
        List<String> parts = new ArrayList<>();
        if (model.header().integerCount() > 0) {
            List<String> names = new ArrayList<>();
            for (int j = 0; j < model.start().length && names.size() <= MOST_NAMES; j++) {
                if (model.header().isInteger(j)) {
                    names.add(names.size() < MOST_NAMES ? model.names().variable(j) : "...");
                }
            }
            parts.add(Numbers.count(model.header().integerCount(), "integer variable") + " (" + String.join(", ", names)
                    + ")");
        }
        for (Suffix suffix : model.suffixes()) {
            boolean marksSets = suffix.name().equals("sosno") || suffix.name().equals("sos");
            if (marksSets && suffix.target() == Target.VARIABLES && Vectors.normInf(suffix.values()) != 0) {
                String member = model.names().variable(suffix.indices()[0]);
                parts.add("SOS constraints (suffix " + suffix.name() + ", on " + member + " and others)");
            }
        }
        return parts;
    }
}
