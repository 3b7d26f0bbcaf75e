package org.jalsolve.front.ampl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SeventeenDigitsTest {
    @Test
    void everyNumberReadsBackExactly() {
        Random random = new Random(1);
        for (int round = 0; round < 100_000; round++) {
            double power = Double.parseDouble("1e" + random.nextInt(-35, 20));
            double value =
                    round % 4 == 0 ? power + random.nextInt(-3, 4) * Math.ulp(power) : power * random.nextGaussian();
            StringBuilder text = new StringBuilder("7 ");
            SeventeenDigits.append(value, text);
            assertEquals(value, Double.parseDouble(text.substring(2)), text.toString());
        }
    }

    @Test
    void wholeNumbersAreWrittenAsJavaDoes() {
        for (double value : new double[] {0, -0.0, 1, -12, 9_999_999, 1e7, -3e18}) {
            StringBuilder text = new StringBuilder();
            SeventeenDigits.append(value, text);
            assertEquals(Double.toString(value), text.toString());
        }
    }
}
