package org.jalsolve.model.nl;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;

/**
 * A model's files share a stub, which is the .nl file's path without that ending. An ending may be in any case, and
 * where there is a choice the lower case wins.
 */
public final class Stub {
    private static final String ENDING = ".nl";

    private Stub() {}

    /** Whether the name ends in .nl, in any case. */
    public static boolean hasNlEnding(String name) {
        return hasEnding(name, ENDING);
    }

    /** Whether the name has this ending, in any case. */
    public static boolean hasEnding(String name, String ending) {
        return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
    }

    /** The .nl file of a stub that may or may not have the ending. */
    public static Path nlFile(String stub) {
        Path named = FileErrors.pathOf(stub);
        // A client that has written a.NL.nl passes the stub a.NL.
        boolean complete = stub.endsWith(ENDING) || (hasNlEnding(stub) && !exists(Path.of(stub + ENDING)));
        return complete ? named : find(stub, ENDING);
    }

    /** The file to write with the same stub and another ending, such as ".sol". */
    public static Path sibling(Path nlFile, String ending) {
        return Path.of(of(nlFile) + ending);
    }

    /** The file to read: as {@link #sibling}, or one that exists with the ending in another case. */
    public static Path findSibling(Path nlFile, String ending) {
        return find(of(nlFile), ending);
    }

    private static String of(Path nlFile) {
        String path = nlFile.toString();
        return hasNlEnding(path) ? path.substring(0, path.length() - ENDING.length()) : path;
    }

    /** Each bit of the count makes one letter after the dot a capital. */
    private static Path find(String stub, String ending) {
        Path usual = Path.of(stub + ending);
        Path located = Host.current().locate(usual);
        for (int capitals = 0; capitals < 1 << (ending.length() - 1); capitals++) {
            StringBuilder name = new StringBuilder(stub).append('.');
            for (int k = 1; k < ending.length(); k++) {
                char letter = ending.charAt(k);
                name.append(((capitals >> (k - 1)) & 1) == 0 ? letter : Character.toUpperCase(letter));
            }
            Path file = Path.of(name.toString());
            if (located.resolveSibling(file.getFileName()).toFile().exists()) {
                return file;
            }
        }
        return usual;
    }

    private static boolean exists(Path file) {
        return Files.exists(Host.current().locate(file));
    }
}
