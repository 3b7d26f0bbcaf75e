package org.jalsolve.front.report;

import static org.jalsolve.front.report.HtmlReport.VALUE_DIGITS;
import static org.jalsolve.numerics.support.Numbers.count;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jalsolve.front.report.Page.Cell;
import org.jalsolve.model.problem.Blocks;
import org.jalsolve.solve.result.Faults;
import org.jalsolve.solve.result.Faults.Repair;
import org.jalsolve.solve.result.Findings.Conflict;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Structure;
import org.jalsolve.solve.result.Structure.Part;

/** The part of the HTML report that lists what the message says is wrong with the model. */
record DiagnosisSection(Page page, Outcome outcome) {
    private static final int MOST_OF_A_BLOCK = 4;
    private static final int MOST_BLOCKS = 15;
    private static final int MOST_GROUPS = 3;
    private static final int CHANGE_DIGITS = 7;

    void add() {
        Faults faults = outcome.result().faults();
        if (faults.isEmpty()) {
            return;
        }
        page.add("h2", "Diagnosis");
        faults.repair().ifPresent(this::addChanges);
        Structure structure = faults.structure();
        structure.redundant().stream().limit(MOST_GROUPS).forEach(this::addRedundant);
        structure.overdetermined().ifPresent(this::addOverdetermined);
        structure.underdetermined().ifPresent(this::addUnderdetermined);
        faults.conflict().ifPresentOrElse(this::addConflict, () -> addObstacles(faults.obstacles()));
    }

    private void addChanges(Repair repair) {
        page.add("h3", "Changes that make the model feasible");
        page.addTable(
                List.of("name", "kind", "condition", "moves to", "by"),
                repair.changes(),
                change -> Stream.concat(
                                cells(change.member()).stream(),
                                Stream.of(change.to(), change.to() - change.from())
                                        .map(value -> Cell.number(value, CHANGE_DIGITS)))
                        .toList());
    }

    private void addRedundant(int[] group) {
        page.add("h3", "Redundant equations");
        page.add("p", "One of these " + group.length + " follows from the others, and can be removed.");
        addBlocks("equations", outcome.rows(), group);
    }

    private void addOverdetermined(Part part) {
        page.add("h3", "Over-determined part");
        page.add(
                "p",
                count(part.rows().length, "equation") + " in " + count(part.variables().length, "free variable")
                        + ". Freeing a fixed variable, or removing an equation, helps only within this part.");
        addBlocks("equations", outcome.rows(), part.rows());
    }

    private void addUnderdetermined(Part part) {
        page.add("h3", "Under-determined part");
        page.add(
                "p",
                count(part.variables().length, "free variable") + " in " + count(part.rows().length, "equation")
                        + ". Fixing a variable helps only within this part.");
        addBlocks("variables", outcome.variables(), part.variables());
    }

    private void addObstacles(List<Member> obstacles) {
        if (!obstacles.isEmpty()) {
            page.add("h3", "Limits and specifications in the way");
            page.add("p", "Moving one of these lowers the violation at the final point.");
            page.addTable(List.of("name", "kind", "condition"), obstacles, this::cells);
        }
    }

    /** The equations that only connect the rest are given by block, if they are many. */
    private void addConflict(Conflict conflict) {
        page.add("h3", "Conflict");
        page.add(
                "p",
                conflict.proved()
                        ? "Interval arithmetic proves that these cannot all hold."
                        : "Local solves found no point at which these all hold. That is not a proof.");
        Predicate<Member> isGrouped =
                member -> conflict.members().size() > MOST_BLOCKS && member.onlyConnects(outcome.problem());
        page.addTable(
                List.of("name", "kind", "condition"),
                conflict.members().stream().filter(isGrouped.negate()).toList(),
                this::cells);
        addBlocks(
                "equations that connect them",
                outcome.rows(),
                conflict.members().stream()
                        .filter(isGrouped)
                        .mapToInt(Member::index)
                        .toArray());
    }

    private List<Cell> cells(Member member) {
        Entries entries = outcome.entriesOf(member);
        String lower = Words.number(entries.bounds().lower()[member.index()], VALUE_DIGITS);
        String upper = Words.number(entries.bounds().upper()[member.index()], VALUE_DIGITS);
        String condition =
                switch (member.side()) {
                    case LOWER -> "≥ " + lower;
                    case FIXED -> "= " + lower;
                    case UPPER -> "≤ " + upper;
                    case BOTH -> "from " + lower + " to " + upper;
                };
        return List.of(
                Cell.text(entries.name(member.index())),
                Cell.text(member.isRow() ? "constraint" : "variable"),
                Cell.text(condition));
    }

    /** The blocks, and the names within each, begin with the outermost. */
    private void addBlocks(String heading, Entries entries, int[] items) {
        page.addTable(
                List.of("block", "count", heading),
                Blocks.grouped(Blocks.outermostFirst(items, entries::name), entries::name),
                MOST_BLOCKS,
                block -> List.of(
                        Cell.text(block.name()),
                        Cell.count(block.items().length),
                        Cell.lines(entries.names(
                                IntStream.of(block.items()).limit(MOST_OF_A_BLOCK), block.items().length))));
    }
}
