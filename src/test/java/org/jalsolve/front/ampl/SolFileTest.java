package org.jalsolve.front.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.OptionalDouble;
import org.jalsolve.solve.result.Findings.Conflict;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(strings = {"", "Options", "größe", "\t"})
    void theAslFindsTheEndOfAMessageOfAnyLength(String start) throws IOException {
        for (int length = 0; length < 1600; length++) {
            List<String> message = List.of(start + "x".repeat(length), "more");
            StringWriter file = new StringWriter();
            new SolFile(message, new int[0], OptionalDouble.empty(), new double[0], new double[1], 0, 0, List.of())
                    .write(file);
            assertTrue(afterMessage(file.toString().getBytes(UTF_8)).startsWith("Options\n"), "length " + length);
        }
    }

    /** Reads as the ASL does: by fgets into 512 bytes, until a piece begins with the end of a line. */
    private static String afterMessage(byte[] file) {
        int at = 0;
        while (file[at] != '\n') {
            int limit = at + 511;
            do {
                at++;
            } while (at < limit && file[at - 1] != '\n');
        }
        return new String(file, at + 1, file.length - at - 1, UTF_8);
    }
}
