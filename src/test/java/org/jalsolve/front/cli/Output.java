package org.jalsolve.front.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;

/** What a command line printed, and its exit status. */
record Output(int status, String out, String err) {
    /** Checks that the command failed with a plain message that has all these parts. */
    void assertRefused(String... parts) {
        assertEquals(1, status, out + err);
        assertTrue(err.lines().allMatch(line -> line.startsWith("jalsolve: ")), err);
        assertFalse(err.contains("internal error"), err);
        assertContains(err, parts);
    }

    Output assertPrinted(String... parts) {
        assertEquals(0, status, out + err);
        assertContains(out, parts);
        return this;
    }

    List<String> linesWith(String part) {
        return out.lines().filter(line -> line.contains(part)).toList();
    }

    static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "no \"" + part + "\" in:\n" + text);
        }
    }
}
