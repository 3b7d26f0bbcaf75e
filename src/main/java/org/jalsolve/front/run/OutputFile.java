package org.jalsolve.front.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.IpoptLog;
import org.jalsolve.front.report.Log;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.model.nl.Stub;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.result.Observer;

/** The file of the option output_file. It has Ipopt's layout, since the tools that ask for one were written for Ipopt. */
final class OutputFile implements AutoCloseable {
    final IpoptLog log;
    private final String name;
    private final int level;
    private final PrintWriter out;

    /** @throws InputException if it cannot be written, or is a model */
    OutputFile(Options options) {
        name = options.get(Option.OUTPUT_FILE);
        level = options.get(Option.FILE_PRINT_LEVEL);
        if (Stub.hasNlEnding(name)) {
            throw new InputException("output_file=" + name + " would replace a model with a log: name another file");
        }
        Path file = FileErrors.pathOf(name);
        try {
            out = new PrintWriter(Files.newBufferedWriter(
                    Host.current().locate(file),
                    UTF_8,
                    CREATE,
                    WRITE,
                    options.get(Option.FILE_APPEND) ? APPEND : TRUNCATE_EXISTING));
        } catch (IOException error) {
            throw FileErrors.writing(file, error);
        }
        log = new IpoptLog(out, level);
    }

    /** A full disk must not cost a long solve, so it is only worth a note. */
    void finish(Outcome outcome, Observer observer) {
        if (level >= Log.SUMMARY_LEVEL) {
            LogEnding.print(outcome, out);
        }
        if (out.checkError()) {
            observer.onNote("The output file " + name + " could not be written in full.");
        }
    }

    @Override
    public void close() {
        out.close();
    }
}
