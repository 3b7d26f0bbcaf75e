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

    /** C rounds the exact binary value, and a tie to the even digit. */
    @ParameterizedTest
    @CsvSource({
        "0.125, 1, 1.2e-01",
        "0.375, 1, 3.8e-01",
        "1.15, 1, 1.1e+00",
        "9.96, 1, 1.0e+01",
        "1e23, 16, 9.9999999999999992e+22",
        "1000, 2, 1.00e+03",
        "0, 2, 0.00e+00",
        "4.9e-324, 1, 4.9e-324",
        "1.7e308, 0, 2e+308"
    })
    void tiesAndExtremesFollowC(double value, int decimals, String expected) {
        assertEquals(expected, Numbers.scientific(value, decimals));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "100, 100", "999.5, 1e+03", "-1234, -1.23e+03", "1e-4, 0.0001", "1e-5, 1e-05", "NaN, NaN"})
    void theGeneralFormFollowsC(double value, String expected) {
        assertEquals(expected, Numbers.general(value, 3));
    }
}
