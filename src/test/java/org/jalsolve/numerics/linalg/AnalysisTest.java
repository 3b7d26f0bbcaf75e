package org.jalsolve.numerics.linalg;

import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.jalsolve.numerics.host.Memo;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private static final Resources PLAIN = new Resources(1, false, () -> false);

    private final Memo memo = new Memo(1 << 20);
    private final Analysis first = Analysis.of(path(2, 3).pattern(), PLAIN, memo);

    @Test
    void theSamePatternIsAnalysedOnce() {
        assertSame(first, Analysis.of(path(2, 3).pattern(), new Resources(4, false, () -> false), memo));
    }

    @Test
    void anythingThatCouldChangeTheOrderIsAnalysedAgain() {
        Matrix weak = path(2, 3);
        weak.weak[3] = true;
        assertNotSame(first, Analysis.of(weak.pattern(), PLAIN, memo));
        assertNotSame(first, Analysis.of(path(3, 3).pattern(), PLAIN, memo));
        assertNotSame(first, Analysis.of(path(2, 0).pattern(), PLAIN, memo));
        assertNotSame(first, Analysis.of(path(2, 3).pattern(), new Resources(1, true, () -> false), memo));
    }

    private static Matrix path(int positives, int lastNeighbour) {
        return new Matrix(4, positives).withUnitDiagonal().add(1, 0, 1).add(2, lastNeighbour, 1);
    }
}
