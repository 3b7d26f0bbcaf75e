package org.jalsolve.front.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javax.xml.xpath.XPathExpressionException;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.nl.NlReader;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Findings;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Observers;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports of made-up results. The Python tests parse those of real solves. */
class ReportsTest {
    @TempDir
    Path folder;

    private static Iteration iteration(long number) {
        return new Iteration(
                Iteration.Phase.PRIMAL_DUAL,
                number,
                1,
                new Errors(1, 0, Double.NaN),
                1,
                1,
                0,
                Iteration.Step.ofLength(1),
                "");
    }

    private Reports begin(String file) {
        return Reports.begin(
                Options.DEFAULTS.with(Option.REPORT, folder.resolve(file).toString()));
    }

    /** Variables in [0, 1] at 0, and rows in [0, 1] at the given values. */
    private String report(String file, int n, double[] rows, Findings findings) throws IOException {
        int m = rows.length;
        Problem problem = new Problem(
                new Tape(NlReader.read(Path.of("nl-samples/hs71.nl"), 1).functions()),
                Problem.Goal.MAXIMISE,
                new Bounds(new double[n], Vectors.filled(n, 1.0)),
                new Bounds(new double[m], Vectors.filled(m, 1.0)),
                Start.at(new double[n], m),
                Scaling.none(n, m),
                new Names(List.of("v"), List.of("r"), "f"));
        Solution point = new Solution(new double[n], new double[m], new double[n], rows, Double.NaN, Errors.UNKNOWN);
        Result result = Solves.result(Termination.STALLED, Quality.of(point.errors()), point)
                .withFindings(findings);
        Reports reports = begin(file);
        for (int k = 0; k < n; k++) {
            reports.onIteration(iteration(k));
        }
        reports.write(new Outcome(
                "m", problem, result, 500, point.y(), point.z(), 1, Metric.plain(problem.n(), problem.m())));
        return Files.readString(folder.resolve(file));
    }

    @Test
    void eventsArePassedOn() {
        List<Object> heard = new ArrayList<>();
        Observer reports = new Observers(begin("r.json"), new Observer() {
            @Override
            public void onNote(String note) {
                heard.add(note);
            }

            @Override
            public void onAttempt(String strategy) {
                heard.add(strategy);
            }

            @Override
            public void onIteration(Iteration row) {
                heard.add(row.number());
            }

            @Override
            public void onProgress(double share, String state) {
                heard.add(state);
            }
        });
        reports.onNote("note");
        reports.onAttempt("cold");
        reports.onIteration(iteration(7));
        reports.onProgress(0.5, "half");
        assertEquals(List.of("note", "cold", 7L, "half"), heard);
    }

    @Test
    void anOldReportGoesAndABadPlaceIsRefusedBeforeTheSolve() throws IOException {
        Path old = Files.writeString(folder.resolve("r.html"), "old");
        begin("r.html");
        assertFalse(Files.exists(old));
        assertThrows(InputException.class, () -> begin("missing/r.html"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000, 1001, 1002, 2001, 123_456})
    void theHistoryIsBoundedEvenAndKeepsBothEnds(int count) {
        History history = new History();
        for (int k = 0; k < count; k++) {
            history.onIteration(iteration(k));
            history.onNote("note");
        }
        List<Iteration> kept = history.iterations();
        assertTrue(kept.size() <= 1001 && kept.size() >= Math.min(count, 500));
        for (int k = 0; k < kept.size(); k++) {
            assertEquals(Math.min(count - 1, k * history.stride()), kept.get(k).number());
        }
        assertEquals(count - 1, kept.get(kept.size() - 1).number());
        assertEquals(Math.min(count, 100), history.notes().size());
    }

    /** The axis runs from 0 to 4 over 620 pixels, and from 1e-4 to 1 over 190. */
    @Test
    void attemptsAreMarkedAndTheToleranceIsDrawn() throws XPathExpressionException {
        History history = new History();
        history.onAttempt("one way");
        Stream.of(0, 1).forEach(k -> history.onIteration(iteration(k)));
        history.onAttempt("another way");
        Stream.of(1, 4).forEach(k -> history.onIteration(iteration(k)));
        String svg = "<all>" + new Plots(history).svg(1e-4) + "</all>";
        assertEquals("M0 190.0H620", ChartTest.path(svg, "tol = 0.0001"));
        assertEquals("M0.0 0.0h0L155.0 0.0M155.0 0.0h0L620.0 0.0", ChartTest.path(svg, "constraint violation"));
        assertEquals("158.0", ChartTest.find(svg, "//*[.='attempt 2: another way']/@x"));
    }

    @Test
    void aHugeModelGivesASmallPageWithItsWorstRowsFirst() throws IOException {
        double[] rows = Vectors.filled(200_000, 2.0);
        Arrays.fill(rows, 0, 100_000, 1);
        rows[150_000] = 9;
        rows[160_000] = Double.NaN;
        String page = report("r.html", 200_000, rows, Findings.NONE);
        assertTrue(page.length() < 150_000, page.length() + " characters");
        assertTrue(page.contains("100000 of 200000 constraints, the worst first") && page.contains("And 99950 more"));
        int undefined = page.indexOf("_scon[160001]");
        int worst = page.indexOf("_scon[150001]");
        assertTrue(0 < undefined && undefined < worst && worst < page.indexOf("_scon[100001]"));
        assertFalse(page.contains("NaN") || page.contains("Infinity"));
    }

    @Test
    void findingsAppearInBothFormats() throws IOException {
        List<Findings.Member> members = List.of(
                new Findings.Member(true, 0, Findings.Side.UPPER), new Findings.Member(false, 0, Findings.Side.LOWER));
        Findings findings = new Findings(
                5,
                List.of(new Findings.Minimum(2.5, 4, 1)),
                OptionalDouble.of(3.5),
                Optional.empty(),
                Optional.empty(),
                Findings.NONE.faults().with(new Findings.Conflict(members, false)),
                false);
        String page = report("r.HTML", 1, new double[1], findings);
        Stream.of(
                        "<td>r</td><td>constraint</td><td>≤ 1</td>",
                        "<td>v</td><td>variable</td><td>≥ 0</td>",
                        "That is not a proof",
                        "Not checked",
                        "objective above 3.5",
                        "5 starts reached 1 distinct local optimum")
                .forEach(part -> assertTrue(page.contains(part), part));
        String json = report("r.JSON", 1, new double[1], findings).replace('"', '\'');
        Stream.of(
                        "'objective': null, 'violation': null",
                        "'starts': 5, 'bound': 3.5",
                        "{'objective': 2.5, 'hits': 4, 'first_start': 1}",
                        "'proved': false",
                        "'dependent_equalities': null",
                        "{'kind': 'variable', 'index': 0, 'name': 'v', 'side': 'lower'}")
                .forEach(part -> assertTrue(json.contains(part), part));
    }

    /** The JSON takes these words from enums, so renaming a constant would silently break the format. */
    @Test
    void theManualListsEveryWordThatTheJsonTakesFromAnEnum() throws IOException {
        String manual =
                Files.readString(Path.of("docs/reports.md")) + Files.readString(Path.of("docs/result-codes.md"));
        Stream.<Enum<?>[]>of(
                        Status.values(),
                        Iteration.Phase.values(),
                        Effort.Work.values(),
                        Findings.Side.values(),
                        Problem.Goal.values())
                .flatMap(Arrays::stream)
                .map(constant -> "`" + constant.name().toLowerCase(Locale.ROOT) + "`")
                .forEach(word -> assertTrue(manual.contains(word), word));
    }
}
