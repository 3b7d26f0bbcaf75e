package org.jalsolve.front.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** The standard output. A run that takes over from the resident process leaves out the lines that the user has seen. */
final class RepeatedOutput extends FilterOutputStream {
    private long linesToSkip;

    RepeatedOutput(OutputStream out, long linesShown) {
        super(out);
        linesToSkip = linesShown;
    }

    /** Lines on progress and time limits differ from run to run, so the count must not reach into the result. */
    void stopSkipping() {
        linesToSkip = 0;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int skipped = 0;
        while (linesToSkip > 0 && skipped < length) {
            linesToSkip -= bytes[offset + skipped++] == '\n' ? 1 : 0;
        }
        out.write(bytes, offset + skipped, length - skipped);
    }
}
