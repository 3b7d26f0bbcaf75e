package org.jalsolve.model.nl;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast number parser, bit for bit against the JDK's. */
class DecimalTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-0",
                "+.5",
                "5.",
                "1e22",
                "1e23",
                "1e-22",
                "9007199254740992",
                "9007199254740993",
                "4.9e-324",
                "2e-324",
                "1.7976931348623157e308",
                "1e309",
                "1e99999999999",
                "0e99999999999",
                "-1E-99999999999"
            })
    void edgesAgreeWithTheJdk(String text) {
        assertEquals(Double.parseDouble(text), parse(text));
    }

    @Test
    void randomNumbersAgreeWithTheJdk() {
        Random random = new Random(1);
        for (int round = 0; round < 50_000; round++) {
            String text = (random.nextBoolean() ? "-" : "")
                    + digits(random, 1 + random.nextInt(10))
                    + (random.nextBoolean() ? "." + digits(random, random.nextInt(12)) : "")
                    + (random.nextBoolean() ? "e" + random.nextInt(-30, 30) : "");
            assertEquals(Double.parseDouble(text), parse(text), text);
        }
    }

    @Test
    void numbersBesideATieAgreeWithTheJdk() {
        Random random = new Random(2);
        for (int round = 0; round < 20_000; round++) {
            double below = random.nextDouble() * Math.pow(10, random.nextInt(-28, 18));
            BigDecimal tie = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
            String text = tie.round(new MathContext(random.nextInt(16, 20))).toString();
            assertEquals(Double.parseDouble(text), parse(text), text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", ".", "e5", "1e", "1e+", "1e+-2", "1.2.3", "0,877", "1d", "1f", "0x10", "--1", "1e2.5"})
    void anythingElseIsNaN(String text) {
        assertEquals(Double.NaN, parse(text));
    }

    private static String digits(Random random, int count) {
        return random.ints(count, 0, 10).mapToObj(Integer::toString).collect(Collectors.joining());
    }

    /** The digits around the number must not be read. */
    private static double parse(String text) {
        return Decimal.parse(("9" + text + "9").getBytes(US_ASCII), 1, 1 + text.length());
    }
}
