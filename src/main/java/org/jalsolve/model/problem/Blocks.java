package org.jalsolve.model.problem;

import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.IntList;
import org.jalsolve.numerics.support.Numbers;

/** Reads names as paths, such as {@code fs.pump.work[0.0]}, so that a long list can be given by its blocks. */
public final class Blocks {
    /** A list of up to so many names is given in full. */
    private static final int FEW = 8;

    private static final int MOST_NAMED = 3;
    private static final int MOST_BLOCKS = 5;

    /** The items whose names begin alike. */
    public record Block(String name, int[] items) {}

    private Blocks() {}

    /** The first two steps of the path, which in a flowsheet are a unit; or for a shorter name, that without its index. */
    private static String of(String name) {
        IntList dots = dots(name);
        if (dots.size() >= 2) {
            return name.substring(0, dots.get(1));
        }
        int bracket = name.indexOf('[', dots.size() == 0 ? 0 : dots.get(0));
        return bracket > 0 ? name.substring(0, bracket) : name;
    }

    /** The items with the shortest paths first. What a modeller wrote lies further out than what a library did. */
    public static int[] outermostFirst(int[] items, IntFunction<String> names) {
        int[] depths = IntStream.of(items).map(k -> dots(names.apply(k)).size()).toArray();
        return IntStream.range(0, items.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> depths[k]))
                .mapToInt(k -> items[k])
                .toArray();
    }

    /** The items of each block. Blocks and items keep the order in which they come. */
    public static List<Block> grouped(int[] items, IntFunction<String> names) {
        Map<String, IntList> blocks = new LinkedHashMap<>();
        for (int k : items) {
            blocks.computeIfAbsent(of(names.apply(k)), block -> new IntList()).add(k);
        }
        return blocks.entrySet().stream()
                .map(block -> new Block(block.getKey(), block.getValue().toArray()))
                .toList();
    }

    /** All of a few names. Of many the first ones, and how many more each block has. */
    public static String describe(int[] items, IntFunction<String> names) {
        if (items.length <= FEW) {
            return Numbers.listed(items.length, FEW, k -> names.apply(items[k]));
        }
        return Numbers.listed(items.length, MOST_NAMED, k -> names.apply(items[k]))
                + where(IntStream.of(items).skip(MOST_NAMED).toArray(), names);
    }

    /** " in a (5), b (2)" with the largest blocks, or nothing if no names share one or they are AMPL's generic ones. */
    private static String where(int[] items, IntFunction<String> names) {
        List<Block> blocks = new ArrayList<>(grouped(items, names));
        if (blocks.size() == items.length || blocks.get(0).name().matches("_s(con|var)")) {
            return "";
        }
        if (blocks.size() == 1) {
            return " in " + blocks.get(0).name();
        }
        blocks.sort(Comparator.comparingInt(block -> -block.items().length));
        int named = min(blocks.size(), MOST_BLOCKS);
        return " in "
                + Numbers.listed(
                        named,
                        named,
                        k -> blocks.get(k).name() + " (" + blocks.get(k).items().length + ")")
                + (blocks.size() > named ? " and elsewhere" : "");
    }

    /** Where the dots are, but for those within an index. */
    private static IntList dots(String name) {
        IntList dots = new IntList();
        for (int k = 0, open = 0; k < name.length(); k++) {
            char letter = name.charAt(k);
            open += letter == '[' ? 1 : letter == ']' ? -1 : 0;
            if (letter == '.' && open == 0) {
                dots.add(k);
            }
        }
        return dots;
    }
}
