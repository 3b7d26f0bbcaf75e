package org.jalsolve.nl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jalsolve.host.Host;
import org.jalsolve.problem.Names;
import org.jalsolve.support.FileErrors;

/** Reads the .col and .row files that may lie beside an .nl file: one name a line, in UTF-8. */
final class NameFiles {
    private NameFiles() {}

    /** The .row file lists the rows, the logical rows and then the objectives. */
    static Names read(Path nlFile, Header header, int objective) {
        List<String> rows = lines(Stub.sibling(nlFile, ".row"));
        int line = header.rows() + header.logicalRows() + objective;
        boolean named = objective >= 0 && line < rows.size() && !rows.get(line).isBlank();
        return new Names(
                lines(Stub.sibling(nlFile, ".col")), rows, named ? rows.get(line) : "_sobj[" + (objective + 1) + "]");
    }

    private static List<String> lines(Path file) {
        List<String> lines = new ArrayList<>();
        if (!Files.isRegularFile(Host.current().locate(file))) {
            return lines;
        }
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(Host.current().locate(file));
        } catch (IOException error) {
            throw FileErrors.reading(file, error);
        }
        int first = TidyCopy.byteOrderMark(bytes);
        for (int p = first; p <= bytes.length; p++) {
            if (p == bytes.length || bytes[p] == '\n') {
                lines.add(new String(bytes, first, p - first, UTF_8).strip());
                first = p + 1;
            }
        }
        return lines;
    }
}
