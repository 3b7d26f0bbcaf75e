package org.jalsolve.nl;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jalsolve.support.InputException;

/** A model's files share a stub, which is the .nl file's path without that ending. */
public final class Stub {
    private static final String ENDING = ".nl";

    private Stub() {}

    /** The .nl file of a stub that may or may not have the ending. */
    public static Path nlFile(String stub) {
        try {
            return Path.of(stub.endsWith(ENDING) ? stub : stub + ENDING);
        } catch (InvalidPathException error) {
            throw new InputException(stub + " is not a valid path: " + error.getReason(), error);
        }
    }

    /** The file with the same stub and another ending, such as ".sol". */
    public static Path sibling(Path nlFile, String ending) {
        String path = nlFile.toString();
        return Path.of((path.endsWith(ENDING) ? path.substring(0, path.length() - ENDING.length()) : path) + ending);
    }
}
