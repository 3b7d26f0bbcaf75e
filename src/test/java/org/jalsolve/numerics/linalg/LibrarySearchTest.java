package org.jalsolve.numerics.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.jna.Platform;
import java.io.File;
import java.util.List;
import org.junit.jupiter.api.Test;

class LibrarySearchTest {
    private static List<String> places(int system, String conda) {
        return LibrarySearch.places(system, "metis", List.of("libmetis.so.5"), conda).stream()
                .map(File::getPath)
                .toList();
    }

    @Test
    void looksInHomebrewOnBothKindsOfMac() {
        assertEquals(
                List.of("/opt/homebrew/opt/metis/lib/libmetis.dylib", "/usr/local/opt/metis/lib/libmetis.dylib"),
                places(Platform.MAC, ""));
    }

    @Test
    void knowsTheLayoutOfCondaOnEachSystem() {
        assertEquals(List.of("/env/lib/libmetis.so.5"), places(Platform.LINUX, "/env"));
        assertEquals(List.of("/env/Library/bin/metis.dll"), places(Platform.WINDOWS, "/env"));
        assertEquals("/env/lib/libmetis.dylib", places(Platform.MAC, "/env").get(0));
    }
}
