package org.jalsolve.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jalsolve.host.Host;
import org.jalsolve.nl.Stub;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.support.FileErrors;
import org.jalsolve.support.InputException;

/** Opens the file that the option output_file names. */
final class OutputFile {
    private OutputFile() {}

    /** @throws InputException if it cannot be written, or is a model */
    static PrintWriter open(Options options) {
        String name = options.get(Option.OUTPUT_FILE);
        if (Stub.hasNlEnding(name)) {
            throw new InputException("output_file=" + name + " would replace a model with a log: name another file");
        }
        Path file = Path.of(name);
        try {
            return new PrintWriter(Files.newBufferedWriter(
                    Host.current().locate(file),
                    UTF_8,
                    CREATE,
                    WRITE,
                    options.get(Option.FILE_APPEND) ? APPEND : TRUNCATE_EXISTING));
        } catch (IOException error) {
            throw FileErrors.writing(file, error);
        }
    }
}
