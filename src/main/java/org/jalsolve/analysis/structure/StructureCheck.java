package org.jalsolve.analysis.structure;

import static org.jalsolve.numerics.support.Numbers.count;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jalsolve.model.problem.Blocks;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.search.Search;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Structure;
import org.jalsolve.solve.result.Structure.Part;

/** Counts a model's equalities before the first step, and tells the log and the message what is wrong with them. */
public record StructureCheck(Search search, Structure structure) {
    /** A surplus of at most one equality in so many is taken for a slip, and not for a model that fits data. */
    private static final int EQUALITIES_A_SLIP = 20;

    /** A start is initialised if it meets this share of the rows, each to the second share of its size. */
    private static final double MOST = 0.9;

    private static final double NEARLY = 1e-3;

    /** A start of at most so many digits was typed, and not computed. */
    private static final int TYPED_DIGITS = 6;

    public static StructureCheck of(Search search) {
        StructureCheck check = new StructureCheck(search, DulmageMendelsohn.of(search.model()));
        if (check.structure.overdetermined().isPresent()) {
            search.observer().onNote(surplus(check.structure.overdetermined().get()) + ".");
        }
        if (check.structure.underdetermined().isPresent()) {
            search.observer().onNote(freedom(check.structure.underdetermined().get()) + ".");
        }
        return check;
    }

    /**
     * The over-determined rows, if they look like a slip in a model that was initialised: few are too many, and the start
     * meets most of them. Should they turn out to contradict each other, random starts are unlikely to help.
     */
    public List<Integer> slip() {
        Optional<Part> over = structure.overdetermined();
        if (over.isEmpty()
                || over.get().rows().length
                        < EQUALITIES_A_SLIP * (long) over.get().excess()) {
            return List.of();
        }
        Problem problem = search.problem();
        double[] values = Solution.evaluated(problem, problem.start().x()).rows();
        List<Integer> rows = IntStream.of(over.get().rows()).boxed().toList();
        long met = rows.stream()
                .filter(i -> problem.rows().excess(i, values[i])
                        <= NEARLY * search.metric().rows()[i])
                .count();
        return met >= MOST * rows.size() ? rows : List.of();
    }

    /** The result with what was found, which its message then says first. */
    public Result addTo(Result result) {
        Structure found = structure.withRedundant(redundant(result));
        Result explained = result.withFaults(result.faults().with(found));
        if (found.underdetermined().isPresent()) {
            explained = explained.prefaced(tooFew(found.underdetermined().get(), result));
        }
        if (found.overdetermined().isPresent()) {
            return explained.prefaced(
                    result.quality().isFeasible()
                            ? consistent(found.overdetermined().get(), found.redundant())
                            : tooMany(found.overdetermined().get()));
        }
        return found.redundant().isEmpty() ? explained : explained.prefaced(matchingByChance(found.redundant()));
    }

    private List<int[]> redundant(Result result) {
        Problem problem = search.problem();
        if (!result.status().isSolved()) {
            return List.of();
        }
        if (structure.overdetermined().isPresent()) {
            return new Redundancy(search, result)
                    .within(structure.overdetermined().get());
        }
        boolean isSquareSystem = DulmageMendelsohn.isSystemOfEquations(search.model())
                && problem.degreesOfFreedom() == 0
                && problem.rows().equalities() > 1;
        return isSquareSystem && !result.findings().isRegularRoot()
                ? new Redundancy(search, result).hidden()
                : List.of();
    }

    private static String surplus(Part part) {
        return "Over-determined: " + count(part.excess(), "equation") + " too many, in a part with " + sizes(part);
    }

    private static String freedom(Part part) {
        return "Under-determined: nothing to optimise, and " + count(part.excess(), "degree")
                + " of freedom in a part with " + sizes(part);
    }

    private static String sizes(Part part) {
        return count(part.rows().length, "equation") + " and " + count(part.variables().length, "free variable");
    }

    private String tooMany(Part part) {
        int[] fixed = fixedVariablesOf(part.rows());
        return surplus(part) + ": " + describeRows(part.rows())
                + ".\nUnless the surplus is redundant, free a fixed variable of these equations"
                + (fixed.length > 0
                        ? " (" + Blocks.describe(fixed, search.problem().names()::variable) + ")"
                        : "")
                + ", or remove an equation"
                + (part.excess() > 1 ? "; " + part.excess() + " such changes are needed." : ".");
    }

    private String consistent(Part part, List<int[]> groups) {
        return surplus(part) + ". The point meets them all, so the surplus is redundant.\n"
                + (groups.isEmpty() ? "The equations: " + describeRows(part.rows()) + "." : dependent(groups));
    }

    private String matchingByChance(List<int[]> groups) {
        return "Under-determined, although the counts match: "
                + (groups.size() == 1 ? "an equation is" : "equations are")
                + " redundant, so a specification is missing and the solution may be one of many.\n"
                + dependent(groups);
    }

    private String dependent(List<int[]> groups) {
        int[] first = groups.get(0);
        return (first.length == 1
                        ? "This equation can be spared: "
                        : "Dependent equations, of which one can be spared: ")
                + Blocks.describe(first, search.problem().names()::row)
                + (groups.size() > 1 ? ". A report lists more such groups." : ".");
    }

    private String tooFew(Part part, Result result) {
        IntFunction<String> names = search.problem().names()::variable;
        int[] outermost = Blocks.outermostFirst(part.variables(), names);
        return freedom(part) + (result.status().isSolved() ? ", so this solution may be one of many" : "")
                + ".\nIf a specification is missing, fix " + part.excess() + " of these: "
                + Blocks.describe(first(outermost, this::hasTypedStart), names) + ".";
    }

    /** A variable that was meant to be fixed often still starts at the value that was typed for it. */
    private boolean hasTypedStart(int j) {
        double start = search.problem().start().x()[j];
        return start != 0 && Double.parseDouble(Numbers.scientific(start, TYPED_DIGITS - 1)) == start;
    }

    /** An equality in one variable is a specification, and the likeliest to be one too many. */
    private String describeRows(int[] rows) {
        Pattern pattern = search.problem().evaluator().jacobianPattern();
        IntFunction<String> names = search.problem().names()::row;
        return Blocks.describe(first(Blocks.outermostFirst(rows, names), i -> pattern.length(i) == 1), names);
    }

    private static int[] first(int[] items, IntPredicate preferred) {
        return IntStream.concat(
                        IntStream.of(items).filter(preferred),
                        IntStream.of(items).filter(preferred.negate()))
                .toArray();
    }

    /** Those that are fixed by their bounds. Most clients turn a fixed variable into a number, which has no name here. */
    private int[] fixedVariablesOf(int[] rows) {
        Pattern pattern = search.problem().evaluator().jacobianPattern();
        return IntStream.of(rows)
                .flatMap(pattern::columnsOf)
                .filter(search.problem().variables()::isEquality)
                .distinct()
                .toArray();
    }
}
