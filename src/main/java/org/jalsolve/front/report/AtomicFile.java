package org.jalsolve.front.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;

/** Writes a text file under another name and then renames it, so that nobody ever reads half of it. */
public final class AtomicFile {
    /** What goes into the file. */
    public interface Contents {
        void write(Writer out) throws IOException;
    }

    private AtomicFile() {}

    /** Removes an old file, and fails now, not after a long solve, if a new one could not be written. */
    public static void clear(Path named) {
        Path file = Host.current().locate(named);
        Path folder = file.toAbsolutePath().getParent();
        try {
            if (isSpecial(file)) {
                return;
            }
            Files.deleteIfExists(file);
            // On a network drive of Windows this answer can be a wrong no, so a trial decides.
            if (folder != null && !Files.isWritable(folder)) {
                Files.delete(Files.createFile(partialOf(file)));
            }
        } catch (IOException error) {
            throw FileErrors.writing(named, error);
        }
    }

    public static void write(Path named, Contents contents) {
        Path file = Host.current().locate(named);
        Path partial = isSpecial(file) ? file : partialOf(file);
        try {
            try (Writer out = Files.newBufferedWriter(partial, UTF_8)) {
                contents.write(out);
            }
            if (!partial.equals(file)) {
                // The host is asked again, since the caller may have gone during a long write.
                Files.move(partial, Host.current().locate(named), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException error) {
            throw FileErrors.writing(named, error);
        } finally {
            if (!partial.equals(file)) {
                partial.toFile().delete();
            }
        }
    }

    private static Path partialOf(Path file) {
        return Path.of(file + "." + Long.toHexString(System.nanoTime()) + ".part");
    }

    /** A device or a pipe is written in place, and never removed or replaced; a folder fails when it is opened. */
    private static boolean isSpecial(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }
}
