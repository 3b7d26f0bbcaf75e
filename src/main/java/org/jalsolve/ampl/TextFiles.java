package org.jalsolve.ampl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jalsolve.host.Host;
import org.jalsolve.support.FileErrors;

/** Reads the files that may have been through an editor or a Windows shell. */
final class TextFiles {
    private TextFiles() {}

    static byte[] read(Path file) {
        try {
            return Files.readAllBytes(Host.current().locate(file));
        } catch (IOException error) {
            throw FileErrors.reading(file, error);
        }
    }

    /** UTF-8, unless a byte-order mark says UTF-16. Marks are dropped, and no-break spaces become plain ones. */
    static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
        return new String(bytes, wide ? UTF_16 : UTF_8).replace("\ufeff", "").replace('\u00a0', ' ');
    }
}
