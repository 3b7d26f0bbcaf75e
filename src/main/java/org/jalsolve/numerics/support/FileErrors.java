package org.jalsolve.numerics.support;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Puts a failure of the file system into plain words. */
public final class FileErrors {
    private FileErrors() {}

    /** The path that a user has named. Windows forbids several characters in one. */
    public static Path pathOf(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException error) {
            throw new InputException(name + " is not a valid path: " + error.getReason(), error);
        }
    }

    public static InputException reading(Path file, IOException error) {
        return new InputException("cannot read " + file + ": " + cause(error), error);
    }

    public static InputException writing(Path file, IOException error) {
        String advice = ". Check that the folder exists and is writable, and that the disk has room.";
        return new InputException("cannot write " + file + ": " + cause(error) + advice, error);
    }

    private static String cause(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = error instanceof FileSystemException system ? system.getReason() : error.getMessage();
        return Objects.requireNonNullElse(reason, "input or output failed");
    }
}
