package org.jalsolve.front.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jalsolve.Solver;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.lagrangian.LagrangianType;
import org.jalsolve.solve.result.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CompareTest {
    private static final String HS71 = "nl-samples/hs71.nl";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private final Budget clock = new Budget();

    private int compare(String... words) {
        Console console =
                new Console(new PrintWriter(out), new PrintWriter(err), name -> null, clock, () -> {}, () -> {});
        return CommandLine.populateCommand(new Compare(console), words).getAsInt();
    }

    /** The columns of the tables' rows that have this status. */
    private List<String[]> rows(String status) {
        return out.toString()
                .lines()
                .map(line -> line.strip().split(" +"))
                .filter(columns -> columns.length > 1 && columns[1].equals(status))
                .toList();
    }

    @Test
    void eachRowIsTheSolveThatItsOptionsWouldGive() {
        assertEquals(0, compare(HS71, "subproblem_tol=0.5"));
        List<String[]> rows = rows("optimal");
        assertEquals(2 * LagrangianType.values().length, rows.size(), out.toString());
        for (String[] row : rows) {
            String[] names = row[0].split("/", -1);
            boolean nested = names[0].equals("nested");
            Solver solver =
                    (nested ? new Solver().with("subproblem_tol", 0.5) : new Solver()).with("lagrangian", names[1]);
            assertEquals(17.0140173, Double.parseDouble(row[2]), 1e-6);
            assertEquals(nested, Long.parseLong(row[4]) > 0, row[0]);
            assertEquals(solver.solve(Path.of(HS71)).iterations(), Long.parseLong(row[5]), row[0]);
        }
    }

    @Test
    void badFilesStopNothingAndEachModelRunsOnce() throws IOException {
        Files.writeString(folder.resolve("a.nl"), "nonsense");
        Path good = Files.copy(
                Path.of(HS71), Files.createDirectory(folder.resolve("k=1")).resolve("b.nl"));
        Path csv = folder.resolve("runs.csv");
        assertEquals(
                0,
                compare("missing", folder.toString(), good.toString(), "--lagrangians=Exp_Cubic,phr", "--csv=" + csv));
        assertEquals(
                List.of("nested/exp-cubic", "nested/phr"),
                rows("optimal").stream().map(row -> row[0]).toList());
        assertTrue(out.toString().contains("error: cannot read missing.nl"), out.toString());
        assertEquals(
                List.of("status", "error", "error", "error", "error", "optimal", "optimal"),
                Files.readAllLines(csv).stream()
                        .map(line -> line.split(",", -1)[2])
                        .toList());
        assertEquals(1, compare("missing"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--lagrangians=cosh,primal-dual | nested/cosh primal-dual/phr | cosh primal-dual",
                "--lagrangians=primal-dual/cosh,nested/sharp | primal-dual/cosh nested/sharp | primal-dual/cosh sharp",
                "--lagrangians=cosh,phr method=primal-dual | primal-dual/cosh primal-dual/phr | primal-dual/cosh primal-dual",
                "--lagrangians=primal-dual penalty=mu*s+s^2 | primal-dual/phr primal-dual/penalty | primal-dual primal-dual/penalty",
                "--lagrangians=primal-dual,penalty penalty=mu*s+s^2 | primal-dual/phr nested/penalty | primal-dual penalty"
            })
    void namesChooseTheRunsAndTheCsvKeepsItsShortOnes(String words, String shown, String stored) throws IOException {
        Path csv = folder.resolve("runs.csv");
        assertEquals(0, compare((HS71 + " --csv=" + csv + " " + words).split(" ")));
        assertEquals(
                shown,
                String.join(" ", rows("optimal").stream().map(row -> row[0]).toList()));
        List<String[]> lines = Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> line.replace("\"", "").split(",", -1))
                .toList();
        assertEquals(
                stored, String.join(" ", lines.stream().map(line -> line[1]).toList()));
        assertEquals(
                shown,
                String.join(
                        " ",
                        lines.stream().map(line -> line[10] + "/" + line[11]).toList()));
    }

    @Test
    void aPenaltyRunsBesideAllTheOthers() {
        assertEquals(0, compare(HS71, "penalty=mu*s + s^2/2", "method=primal-dual"));
        List<String[]> rows = rows("optimal");
        assertEquals(LagrangianType.values().length + 1, rows.size());
        assertEquals("primal-dual/penalty", rows.get(rows.size() - 1)[0]);
    }

    @Test
    void aRefusedRunLeavesTheOthers() {
        assertEquals(0, compare(HS71, "--lagrangians=exponential,phr", "multiplier_init=0"));
        assertEquals(
                List.of(1, 1), List.of(rows("error:").size(), rows("optimal").size()), out.toString());
    }

    @Test
    void theLimitAppliesToEachRun() {
        compare(HS71, "--lagrangians=phr,primal-dual", "--limit=0");
        assertEquals(2, rows("time_limit").size());
    }

    @Test
    void aRunGetsItsWholeLimitHoweverLateItBegins() throws InterruptedException {
        Thread.sleep(2000);
        compare(HS71, "--lagrangians=primal-dual", "--limit=2");
        assertEquals(1, rows("optimal").size());
    }

    @ParameterizedTest
    @CsvSource({
        "--lagrangians=cos, cosh",
        "--measure=speed, evaluations",
        "--limit=-1, a number",
        "--profile=model.nl, .svg",
        "lagrangian=cosh, --lagrangians",
        "report=r.json, --csv",
        "tolerance=1, tol"
    })
    void aMistakeIsRefusedBeforeAnOldFileIsRemoved(String word, String advice) throws IOException {
        Path csv = Files.writeString(folder.resolve("runs.csv"), "old");
        InputException refusal = assertThrows(InputException.class, () -> compare(HS71, "--csv=" + csv, word));
        assertTrue(refusal.getMessage().contains(advice), refusal.getMessage());
        assertEquals("old", Files.readString(csv));
    }

    @Test
    void noModelIsAMistake() {
        Stream.of("tol=1", folder.toString()).forEach(word -> assertThrows(InputException.class, () -> compare(word)));
    }
}
