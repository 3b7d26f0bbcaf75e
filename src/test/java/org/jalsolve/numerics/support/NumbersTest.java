package org.jalsolve.numerics.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @Test
    void agreesWithTheFormatter() {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-120, 120));
            int decimals = random.nextInt(9);
            String expected = String.format(Locale.ROOT, "%." + decimals + "e", value);
            assertEquals(expected, Numbers.scientific(value, decimals));
            assertEquals(Double.parseDouble(expected), Double.parseDouble(Numbers.general(value, decimals + 1)));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "100, 100", "999.5, 1e+03", "-1234, -1.23e+03", "1e-4, 0.0001", "1e-5, 1e-05", "NaN, NaN"})
    void theGeneralFormFollowsC(double value, String expected) {
        assertEquals(expected, Numbers.general(value, 3));
    }
}
