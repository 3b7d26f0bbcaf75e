package org.jalsolve.front.ampl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.Text;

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

    /** No-break spaces become plain ones. */
    static List<String> lines(byte[] bytes) {
        List<String> lines = new ArrayList<>();
        for (String line : Text.lines(bytes)) {
            lines.add(line.replace('\u00a0', ' '));
        }
        return lines;
    }
}
