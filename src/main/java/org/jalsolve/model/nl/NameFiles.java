package org.jalsolve.model.nl;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.problem.Names;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.Text;

/** Reads the .col and .row files that may lie beside an .nl file: one name a line. */
final class NameFiles {
    private NameFiles() {}

    /** The .row file lists the rows, the logical rows and then the objectives. */
    static Names read(Path nlFile, Header header, int objective) {
        int allRows = header.rows() + header.logicalRows();
        List<String> rows = names(Stub.findSibling(nlFile, ".row"), allRows + header.objectives());
        List<String> variables = names(Stub.findSibling(nlFile, ".col"), header.variables());
        int line = allRows + objective;
        boolean named = objective >= 0 && line < rows.size() && !rows.get(line).isBlank();
        return new Names(variables, rows, named ? rows.get(line) : "_sobj[" + (objective + 1) + "]");
    }

    /** A blank line stands for a part without a name, unless the other lines name every part. */
    private static List<String> names(Path file, int parts) {
        List<String> lines = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (String line : Text.lines(contents(file))) {
            String name = line.strip();
            lines.add(name);
            if (!name.isEmpty()) {
                names.add(name);
            }
        }
        return names.size() == parts ? names : lines;
    }

    private static byte[] contents(Path file) {
        Path located = Host.current().locate(file);
        try {
            return Files.isRegularFile(located) ? Files.readAllBytes(located) : new byte[0];
        } catch (IOException error) {
            throw FileErrors.reading(file, error);
        }
    }
}
