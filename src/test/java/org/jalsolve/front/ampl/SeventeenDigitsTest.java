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
}
