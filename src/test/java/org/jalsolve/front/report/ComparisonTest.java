package org.jalsolve.front.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import javax.xml.xpath.XPathExpressionException;
import org.jalsolve.front.options.Algorithm;
import org.jalsolve.front.options.Option;
import org.jalsolve.solve.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    private final Comparison comparison = new Comparison(
            List.of(new Algorithm(Option.Method.NESTED, "a"), new Algorithm(Option.Method.PRIMAL_DUAL, "b")));

    private static Trial trial(String model, Status status, long inner) {
        return new Trial(model, "a", Optional.of(status), -1.5, Double.NaN, 2, inner, 7, 0.25, "");
    }

    private static Trial solved(long inner) {
        return trial("m", Status.OPTIMAL, inner);
    }

    /** By hand, the ratios of a are 1, 2, 1 and none, and those of b are 4, 1, none and none. */
    @Test
    void theProfileIsDolanAndMores() throws IOException, XPathExpressionException {
        Trial stalled = trial("m", Status.STALLED, 1);
        Trial unreadable = Trial.failed("m", "a", "no such file");
        comparison.add(List.of(solved(0), solved(4)));
        comparison.add(List.of(solved(20), solved(10)));
        comparison.add(List.of(solved(50), stalled));
        comparison.add(List.of(stalled, stalled));
        comparison.add(List.of(unreadable, unreadable));
        comparison.add(List.of(solved(1)));
        StringWriter svg = new StringWriter();
        comparison.writeProfile(Measure.ITERATIONS, svg);
        // The factors 1, 2, 4 and 8 lie 200 pixels apart, and one model in four is 95 pixels.
        assertEquals("M0.0 190.0h0L200.0 190.0L200.0 95.0L600.0 95.0", ChartTest.path(svg.toString(), "nested/a"));
        assertEquals(
                "M0.0 285.0h0L400.0 285.0L400.0 190.0L600.0 190.0", ChartTest.path(svg.toString(), "primal-dual/b"));
        assertEquals(
                List.of(
                        "4 models; best by iterations, ties included",
                        "method/lagrangian solved best",
                        "nested/a 3 2",
                        "primal-dual/b 2 1"),
                comparison.summary(Measure.ITERATIONS).stream()
                        .map(line -> line.strip().replaceAll(" +", " "))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "LOCALLY_INFEASIBLE, STALLED, 1, 1",
        "LOCALLY_INFEASIBLE, LOCALLY_INFEASIBLE, 1, 1",
        "LOCALLY_INFEASIBLE, PROVED_INFEASIBLE, 1e-7, 1",
        "LOCALLY_INFEASIBLE, OPTIMAL, 0, 0",
        "LOCALLY_INFEASIBLE, TIME_LIMIT, 1e-7, 0",
        "LOCALLY_INFEASIBLE, UNBOUNDED, 1, 0",
        "PROVED_INFEASIBLE, STALLED, 1e-7, 1"
    })
    void infeasibleCountsUnlessAnotherRunRefutesIt(Status verdict, Status other, double violation, int solved) {
        List<Trial> runs =
                List.of(trial("m", verdict, 1), new Trial("m", "b", Optional.of(other), 0, violation, 0, 1, 1, 1, ""));
        assertEquals(solved, new Profile(List.of("a", "b"), List.of(runs), Measure.TIME).within(0, Double.MAX_VALUE));
    }

    @Test
    void theDefaultMethodAloneIsThickAndBlack() throws XPathExpressionException {
        List<String> methods = List.of("a", "b", "c", "d", "e", "f", "g", "primal-dual/phr");
        String svg = new Profile(methods, List.of(), Measure.TIME).svg();
        assertEquals("primal-dual/phr", ChartTest.find(svg, "//*[@stroke='#000000']/*[1]"));
        assertEquals("primal-dual/phr", ChartTest.find(svg, "//*[@stroke-width > 2]/*[1]"));
    }

    @Test
    void aProfileOfNothingIsStillAPicture() throws IOException, XPathExpressionException {
        StringWriter svg = new StringWriter();
        comparison.writeProfile(Measure.TIME, svg);
        assertEquals("", ChartTest.path(svg.toString(), "nested/a"));
    }

    @Test
    void csvKeepsNamesAsTextAndNumbersAsNumbers() throws IOException {
        comparison.add(List.of(trial("=1+1,\"x\"", Status.TIME_LIMIT, 3), Trial.failed("\t@m", "b", "-x\ny")));
        StringWriter csv = new StringWriter();
        comparison.writeCsv(csv);
        assertEquals(
                List.of(
                        "model,method,status,objective,violation,outer,inner,evaluations,seconds,reason,algorithm,lagrangian",
                        "\"'=1+1,\"\"x\"\"\",\"a\",time_limit,-1.5,,2,3,7,0.25,\"\",nested,a",
                        "\"'\t@m\",\"primal-dual/b\",error,,,,,,,\"'-x\ny\",primal-dual,b"),
                List.of(csv.toString().split("\r\n")));
    }
}
