package org.jalsolve.front.report;

import static org.jalsolve.front.report.JsonReport.named;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Structure;
import org.jspecify.annotations.Nullable;

/** The fields of the JSON report on what the solve has found wrong with the model. */
record JsonFaults(Outcome outcome) {
    Json structure() {
        Structure found = outcome.result().faults().structure();
        return new Json()
                .with("overdetermined", found.overdetermined().map(this::part).orElse(null))
                .with("underdetermined", found.underdetermined().map(this::part).orElse(null))
                .with("redundant", found.redundant().stream().map(group -> listed(outcome.rows(), group)));
    }

    private Json part(Structure.Part part) {
        return new Json()
                .with("excess", part.excess())
                .with("rows", listed(outcome.rows(), part.rows()))
                .with("variables", listed(outcome.variables(), part.variables()));
    }

    private static Stream<Json> listed(Entries entries, int[] indices) {
        return IntStream.of(indices).mapToObj(k -> named(entries, k));
    }

    Stream<Json> obstacles() {
        return outcome.result().faults().obstacles().stream().map(this::member);
    }

    @Nullable
    Json conflict() {
        return outcome.result()
                .faults()
                .conflict()
                .map(conflict -> new Json()
                        .with("proved", conflict.proved())
                        .with("members", conflict.members().stream().map(this::member)))
                .orElse(null);
    }

    @Nullable
    Json relaxation() {
        return outcome.result()
                .faults()
                .repair()
                .map(repair -> new Json()
                        .with("penalty", repair.penalty())
                        .with(
                                "changes",
                                repair.changes().stream()
                                        .map(change -> member(change.member())
                                                .with("from", change.from())
                                                .with("to", change.to()))))
                .orElse(null);
    }

    private Json member(Member member) {
        return new Json()
                .with("kind", member.isRow() ? "row" : "variable")
                .with("index", member.index())
                .with("name", outcome.entriesOf(member).name(member.index()))
                .with("side", member.side());
    }
}
