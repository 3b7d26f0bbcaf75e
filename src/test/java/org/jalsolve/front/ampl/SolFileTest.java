package org.jalsolve.front.ampl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.jalsolve.solve.result.Findings.Conflict;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.junit.jupiter.api.Test;

class SolFileTest {
    @Test
    void aConflictHasAmplsValues() {
        List<Member> members = List.of(
                new Member(true, 0, Side.UPPER),
                new Member(true, 2, Side.FIXED),
                new Member(false, 0, Side.LOWER),
                new Member(false, 1, Side.BOTH));
        Conflict conflict = new Conflict(members, true);
        assertArrayEquals(
                new double[] {3, 0, 2},
                SolFile.Suffix.ofConflict(conflict, true, 3).values());
        assertArrayEquals(
                new double[] {1, 4},
                SolFile.Suffix.ofConflict(conflict, false, 2).values());
    }
}
