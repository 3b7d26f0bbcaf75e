package org.jalsolve.front.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.jalsolve.front.report.Axis.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xml.sax.InputSource;

class ChartTest {
    /** The first line of this name, as an XML parser reads it. */
    static String path(String svg, String name) throws XPathExpressionException {
        return find(svg, "//*[local-name()='g'][*[1]='" + name + "']/*[2]/@d");
    }

    static String find(String svg, String query) throws XPathExpressionException {
        return XPathFactory.newInstance().newXPath().evaluate(query, new InputSource(new StringReader(svg)));
    }

    private static Chart chart(String title, double[] y) {
        double[] x = {0, 1, 2, 3, 4};
        return new Chart(
                400,
                200,
                title,
                Axis.over(title, Scale.COUNT, Arrays.stream(x)),
                Axis.over(title, Scale.LOG10, Arrays.stream(y)),
                List.of(new Chart.Series("a", x, y), new Chart.Series(title, x, y)));
    }

    @Test
    void aLineBreaksWhereAValueHasNoPlace() throws XPathExpressionException {
        String svg = chart("t", new double[] {100, 10, 0, 1, Double.NaN}).svg();
        assertEquals("M0.0 0.0h0L100.0 100.0M300.0 200.0h0", path(svg, "a"));
    }

    @Test
    void namesStayText() throws XPathExpressionException {
        String name = "</text><script>'&amp;\"]]>é😀%s";
        String svg = chart(name + "\0\ud800", new double[5]).svg();
        assertEquals(name + "\ufffd\ufffd", find(svg, "/*/*[1]"));
        assertEquals("0", find(svg, "count(//*[local-name()='script'])"));
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "COUNT", "LOG10"})
    void anAxisHoldsAnyValuesWithAFewDistinctTicks(Scale scale) {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double a = Math.scalb(random.nextGaussian(), random.nextInt(-1080, 1023));
            double b = a * (1 + Math.scalb(random.nextGaussian(), random.nextInt(-60, 60)));
            Axis axis = Axis.over("", scale, DoubleStream.of(a, b));
            List<String> labels = axis.ticks().stream().map(Axis.Tick::text).toList();
            assertTrue(labels.size() >= 2 && labels.size() <= 10, labels::toString);
            assertEquals(labels.size(), labels.stream().distinct().count(), labels::toString);
            DoubleStream.of(a, b)
                    .map(axis::share)
                    .filter(Double::isFinite)
                    .forEach(share -> assertEquals(0.5, share, 0.5 + 1e-9));
        }
    }
}
