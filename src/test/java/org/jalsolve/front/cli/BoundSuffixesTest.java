package org.jalsolve.front.cli;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The suffixes bestbound, relmipgap and absmipgap. */
class BoundSuffixesTest extends CommandFixture {
    private static final String ALL = "bestbound=1 return_mipgap=3";
    private static final List<String> NAMES = List.of("bestbound", "relmipgap", "absmipgap");

    /** The optimum is 2.16, at 1. */
    private static Model nearest() {
        return new Model(1).minimise("(x0 - 1.4)^2 + 2").box(0, 5).integers(1);
    }

    /** The bound, the relative gap and the absolute gap, which the objective and the problem must share. */
    private static double[] figures(Answer answer) {
        double[] values = NAMES.stream()
                .mapToDouble(name -> answer.suffixes().get("problem " + name)[0])
                .toArray();
        for (int k = 0; k < values.length; k++) {
            assertEquals(values[k], answer.suffixes().get("objective " + NAMES.get(k))[answer.objno()]);
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({
        "mipgap=0.1 mip:gap=0.1 mipgapabs=0 mip:gapabs=0, ''",
        "bestbound=1, bestbound",
        "return_bound=1, bestbound",
        "mip:bestbound=1, bestbound",
        "return_mipgap=1, relmipgap",
        "mip:return_gap=2, absmipgap",
        "return_mipgap=4, ''",
        "return_mipgap=7, relmipgap absmipgap"
    })
    void onlyWhatIsAskedForIsReturned(String options, String expected) throws IOException {
        Answer answer = solve(nearest(), options).assertCode(2).assertSays("relative gap");
        List<String> returned = NAMES.stream()
                .filter(name -> answer.suffixes().containsKey("problem " + name))
                .toList();
        assertEquals(expected, String.join(" ", returned));
    }

    @Test
    void aNameWithAColonEndsAFormula() throws IOException {
        Answer answer = solve(bowl(), "penalty=mu*s + s^2/2 mip:bestbound=1");
        assertClose(answer.suffixes().get("problem bestbound"), -INF);
    }

    @Test
    void theSuffixesAreRealsOnTheSolvedObjective() throws IOException {
        Model model = nearest().maximise("7 - (x0 - 2.5)^2");
        assertClose(figures(solve(model, ALL, "objno=2", "mipgap=0")), 6.75, 0, 0);
        Output.assertContains(
                Files.readString(solFile()),
                "\nsuffix 6 1 10 0 0\nbestbound\n1 ",
                "\nsuffix 7 1 10 0 0\nbestbound\n0 ");
    }

    @Test
    void anObjectiveThatIsLeftOutHasNoBound() throws IOException {
        Answer answer = solve(nearest(), ALL, "objno=0").assertSolved();
        assertClose(answer.suffixes().get("problem bestbound"), -INF);
        assertTrue(answer.suffixes().keySet().stream().noneMatch(name -> name.startsWith("objective ")));
    }

    @Test
    void atAnObjectiveOfZeroOnlyAClosedGapIsFinite() throws IOException {
        Model exact = new Model(1).minimise("x0").box(0, 5).integers(1);
        assertClose(figures(solve(exact, ALL)), 0, 0, 0);
        Model open = new Model(3)
                .minimise("(x0 + x1 + x2 - 1.5)^2 - 0.25")
                .box(0, 5)
                .integers(3)
                .start(1, 0, 0);
        double[] figures = figures(solve(open, ALL, "max_nodes=1").assertCode(403));
        assertTrue(figures[0] >= -0.25 - 1e-6 && figures[0] < -1e-4);
        assertClose(figures, figures[0], INF, -figures[0]);
    }

    @Test
    void aContinuousModelHasABoundOnlyFromAGlobalSearch() throws IOException {
        assertClose(figures(solve(bowl(), ALL).assertCode(0)), -INF, INF, INF);
        Answer proved = solve(bowl().bounds(0, -9, 9).bounds(1, 1.5, 9), ALL, "global=yes");
        double[] values = figures(proved.assertCode(2));
        assertTrue(values[0] <= 2.5 + CLOSE && values[0] >= 2.5 - 2.5e-4, proved.message());
        assertClose(values, values[0], 1 - values[0] / 2.5, 2.5 - values[0]);
    }

    @Test
    void anUnprovedBoundIsNotReturned() throws IOException {
        Model wavy = new Model(2)
                .minimise("sin(3*x0) + sin(3*x1)")
                .box(0, 5)
                .integers(2)
                .start(1, 1);
        Answer answer = solve(wavy, ALL, "max_nodes=1").assertSays("unproved lower bound");
        assertClose(figures(answer), -INF, INF, INF);
    }

    @Test
    void anUnboundedModelHasNoBound() throws IOException {
        Model model = new Model(2).maximise("x0 + x1").box(0, INF).integers(1);
        assertClose(figures(solve(model, ALL).assertCode(300)), INF, INF, INF);
    }

    @Test
    void anInfeasibleModelHasNoBoundAndItsConflictComesLast() throws IOException {
        Answer answer = solve(nearest().equal("2*x0", 3), ALL, "iisfind=yes").assertCode(201);
        assertClose(figures(answer), -INF, INF, INF);
        List<String> names = List.copyOf(answer.suffixes().keySet());
        assertEquals(List.of("iis", "row iis"), names.subList(names.size() - 2, names.size()));
        Output.assertContains(Files.readString(solFile()), "bestbound\n0 -Infinity\n", "absmipgap\n0 Infinity\n");
    }

    @Test
    void checkReadsAFileWithInfiniteSuffixes() throws IOException {
        solve(bowl(), ALL);
        run("check", stub()).assertPrinted("Confirmed");
    }
}
