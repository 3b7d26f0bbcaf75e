package org.jalsolve.model.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.testing.Allocation;
import org.jalsolve.testing.Encoding;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bad file gets one line with its name, the place and the cause. */
class BadFileTest extends ReaderFixture {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            g3 1 1 0; g12 1 1 0; line 1; 12 options
            g3 1 1 0; g3 1 1; line 1; missing
            2 1 1 1 0; 2 1; line 2; missing
            2 1 1 1 0; -2 1 1; line 2; -2 items
            2 1 1 1 0; 99999999999 1 1; line 2; below 2^31
            2 1 1 1 0; 100 100 1; line 2; at least 403 bytes
            '| 1 1|'; '| 2 1|'; line 3; more nonlinear constraints
            '| 2 1 1|'; '| 3 1 1|'; line 5; more nonlinear variables
            0 0 0 1|; 0 0 3 1|; line 6; arithmetic of kind 3
            0 0 0 0 0| 2 2; 2 1 0 0 0| 2 2; line 7; more integer variables
            '| 2 2|'; '| 2 100|'; line 8; at least
            '| 2 2|'; '| 2 1|'; line 32; more entries than the header
            '| 2 2|'; '| 3 2|'; line 34; the header declares 3 and 2
            C0; C1; line 11; constraint 1 is out of range
            C0; L0; line 11; logical constraint
            o2|; o7|; line 12; unknown operation code 7
            o2|; o11|0|; line 13; cannot take 0 operands
            o2|; o54|-1|; line 13; count -1
            v1; v2; line 14; variable 2 is out of range
            v1; v1.5; line 14; found "1.5"
            v1; f0 1|v1; line 14; no F segment
            v1; h9999:a; line 14; a length, a colon
            v1; o64|3|n1|n5|n2|n4|n3|v1; line 19; rising breakpoints
            v1; o64|2|n1|n5|n2|n4; line 19; must end with a variable
            O0 1; O0 2; line 15; the sense is 2, and must be from 0 to 1
            O0 1; C0; line 15; a second C0
            n2; n2x; line 18; found "2x"
            n2; n2 3; line 18; expected the end of the line
            n2|; ''; line 18; expected a part of an expression, found 'x'
            0.877; 0,877; line 21; found "0,877"
            0.877; nan; line 21; starting value is NaN
            0 1 9; 0 1; line 23; missing
            0 1 9; 6 1 9; line 23; kind of a bound
            0 1 9; 5 1 0; line 23; counted from 1
            2 .5; 5 1 1; line 25; kind of a bound
            2 .5; 2 NaN; line 25; a bound is NaN
            2 .5; 2.5; line 25; kind of a bound
            k1; b|3|3|k1; line 27; a second segment
            k1; S0 3 name|k1; line 27; 3 values for 2 items
            k1; k2; line 27; 2 entries for 2 variables
            k1|1; k1|2; line 27; does not match the J segments at variable 0
            0 3|1 0; 0 3|0 0; line 31; listed twice
            0 3|; 0 inf|; line 30; a coefficient is Infinity
            1 4|; 1 4|?|; line 35; found '?'
            b|2 .5|1 7|; ''; line 31; without its b segment
            r|0 1 9|; ''; line 32; without its r segment
            O0 1|o5|v0|n2|; ''; line 30; without its O0 segment
            """)
    void aFaultIsReportedAtItsLine(String part, String replacement, String place, String cause) throws Exception {
        String text = edited(SMALL, part, replacement);
        assertRefused(write(text), ", " + place + ": ", cause);
        assertRefused(write(text.replace("\n", "\r\n")), ", " + place + ": ", cause);
    }

    @Test
    void definedVariablesComeOnceAndBeforeTheirUse() throws Exception {
        String text = new Model(1)
                .define("a", "x0^2")
                .define("b", "a^2")
                .minimise("b")
                .text();
        assertRefused(write(edited(text, "o5|v0", "o5|v1")), "line 13", "used before its V segment");
        assertRefused(write(edited(text, "V2", "V1")), "line 15", "already has a meaning");
    }

    @Test
    void aVariableMustBeListedWithItsFunction() throws Exception {
        String text = edited(edited(SMALL, "G0 2|0 0|", "G0 1|"), "| 2 2|", "| 2 1|");
        assertRefused(write(text), "segment O0", "variable 0", "G segment");
    }

    @Test
    void aLogicalConstraintIsRefusedByName() throws Exception {
        assertRefused(write(edited(SMALL, "2 1 1 1 0", "2 1 1 1 0 1")), "_slogcon[1] is a logical constraint");
        Files.writeString(folder.resolve("model.row"), "area\neither_or\nprofit\n");
        assertRefused(write(edited(SMALL, "2 1 1 1 0", "2 1 1 1 0 1")), "either_or is a logical constraint");
    }

    @ParameterizedTest
    @ValueSource(strings = {"var x >= 0;\n", "PK\3\4", "\37\213\10", "bounds\n", "<?xml", "{\"a\": 1}"})
    void anotherKindOfFileIsNamedAsSuch(String text) throws Exception {
        assertRefused(write(text), "line 1", "not an .nl file");
    }

    @Test
    void commonAccidentsGetAdvice() throws Exception {
        assertRefused(write(""), "empty");
        assertRefused(write(SMALL.getBytes(UTF_16)), "UTF-16");
        assertRefused(folder.resolve("absent.nl"), "no such file");
        assertRefused(folder, "cannot read");
        Path file = write(SMALL);
        String message =
                assertThrows(InputException.class, () -> NlReader.read(file, 2)).getMessage();
        assertTrue(message.contains("objno=2") && message.endsWith("only 1 objective"), message);
    }

    @Test
    void aBinaryFaultIsReportedAtItsByte() throws Exception {
        byte[] bytes = new Model(1).minimise("sin(x0)").bytes(Encoding.B_LITTLE);
        int code = new String(bytes, ISO_8859_1).indexOf('o') + 1;
        bytes[code] = 7;
        assertRefused(write(bytes), "byte " + code + ": ", "unknown operation code 7");
    }

    /** A text file that lacks only its last newline is whole, and its last number here has one digit. */
    @ParameterizedTest
    @EnumSource(names = {"TEXT", "B_LITTLE", "H_BIG"})
    void aFileCutAnywhereIsRefused(Encoding encoding) throws Exception {
        byte[] bytes = rich().bytes(encoding);
        for (int length = 0; length < bytes.length - (encoding == Encoding.TEXT ? 1 : 0); length++) {
            assertRefused(write(Arrays.copyOf(bytes, length)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2 1 1 1 0; 2000000000 1 1
            2 1 1 1 0; 2 2000000000 1
            2 1 1 1 0; 2 1 2000000000
            '| 2 2|'; '| 2000000000 2000000000|'
            0 0 0 0 0|C0; 0 0 500000000 0 0|C0
            x2; x500000000
            x2; S4 500000000 name
            v1; o64|500000000
            v1; o54|500000000
            """)
    void aHugeClaimIsRefusedBeforeAnyLargeAllocation(String part, String replacement) throws Exception {
        Path file = write(edited(SMALL, part, replacement));
        assertRefused(file, "hold");
        assertTrue(Allocation.bytes(() -> assertRefused(file)) < 1 << 20);
    }

    private static void assertRefused(Path file, String... parts) {
        String message =
                assertThrows(InputException.class, () -> NlReader.read(file, 1)).getMessage();
        assertTrue(message.contains(file.toString()), message);
        assertFalse(message.contains("\n"), message);
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }
}
