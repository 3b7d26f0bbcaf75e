package org.jalsolve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PenaltyApiTest {
    private static final Path HS71 = Path.of("nl-samples/hs71.nl");

    private static class Phr implements Penalty {
        @Override
        public double value(double s, double mu) {
            return mu * s + s * s / 2;
        }

        @Override
        public double slope(double s, double mu) {
            return mu + s;
        }

        @Override
        public double curvature(double s, double mu) {
            return 1;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"primal-dual", "nested"})
    void phrInJavaGivesTheAnswerOfPhr(String method) {
        Solver solver = new Solver().with("method", method);
        Result builtIn = solver.solve(HS71);
        Result own = solver.withPenalty(new Phr()).solve(HS71);
        assertEquals(0, own.code());
        assertEquals(builtIn.iterations(), own.iterations());
        assertArrayEquals(builtIn.x(), own.x(), 1e-9);
        assertArrayEquals(builtIn.duals(), own.duals(), 1e-8);
    }

    @Test
    void aSlopeThatDoesNotFitTheValuesIsRefused() {
        Penalty wrong = new Phr() {
            @Override
            public double slope(double s, double mu) {
                return mu + 2 * s;
            }
        };
        String message = assertThrows(JalsolveException.class, () -> new Solver().withPenalty(wrong))
                .getMessage();
        assertTrue(message.contains("do not fit its slope") && message.contains("at s = "), message);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, 0, 2, -1})
    void aCurvatureThatDoesNotFitTheSlopesIsRefused(double curvature) {
        Penalty wrong = new Phr() {
            @Override
            public double curvature(double s, double mu) {
                return curvature;
            }
        };
        String message = assertThrows(JalsolveException.class, () -> new Solver().withPenalty(wrong))
                .getMessage();
        assertTrue(message.contains("does not fit its slopes"), message);
    }

    @Test
    void anExceptionOfThePenaltyReachesTheCaller() {
        RuntimeException thrown = new CancellationException();
        boolean[] fails = {false};
        Penalty fragile = new Phr() {
            @Override
            public double value(double s, double mu) {
                if (fails[0]) {
                    throw thrown;
                }
                return super.value(s, mu);
            }
        };
        Solver solver = new Solver().withPenalty(fragile);
        fails[0] = true;
        assertSame(thrown, assertThrows(RuntimeException.class, () -> solver.solve(HS71)));
        assertSame(thrown, assertThrows(RuntimeException.class, () -> solver.withPenalty(fragile)));
    }
}
