package org.jalsolve.front.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.InputException;

/**
 * Makes the links through which jalsolve stands in for Ipopt. It replaces nothing but a link that leads nowhere.
 *
 * <p>On Windows links need a privilege, so it makes copies of jalsolve.exe, which works from any folder. It
 * renews the copies that it made before.
 */
final class IpoptLinks {
    private static final boolean COPIES = File.separatorChar == '\\';
    private static final String ENDING = COPIES ? ".exe" : "";

    private IpoptLinks() {}

    static void make(Path folder, Console console) {
        Host.current().requireOwnProcess();
        String called = console.variable(Dialect.LAUNCHER);
        if (called.isEmpty() || !called.toLowerCase(Locale.ROOT).endsWith(ENDING)) {
            throw new InputException("--link-ipopt needs "
                    + (COPIES ? "the jalsolve.exe that pip installs" : "the shell script bin/jalsolve")
                    + " as the launcher");
        }
        try {
            Path launcher = Path.of(called).toRealPath();
            List<Path> links = Dialect.IPOPT_NAMES.stream()
                    .map(name -> folder.resolve(name + ENDING))
                    .toList();
            for (Path link : links) {
                if (Files.exists(link) && !leadsTo(link, launcher)) {
                    throw new InputException(
                            link + " exists, and is no link to this jalsolve: name another folder, or remove it");
                }
            }
            if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
                throw new InputException(folder + " is not a folder");
            }
            for (Path link : links) {
                if (!Files.exists(link) || (COPIES && Files.mismatch(link, launcher) >= 0)) {
                    Files.createDirectories(folder.toFile().getCanonicalFile().toPath());
                    Files.deleteIfExists(link);
                    if (COPIES) {
                        Files.copy(launcher, link);
                    } else {
                        Files.createSymbolicLink(link, launcher);
                    }
                }
                console.out().println(link + " -> " + launcher);
            }
        } catch (IOException error) {
            throw FileErrors.writing(folder, error);
        }
        console.out().println("Tools find these links once " + folder.toAbsolutePath() + " comes first on the PATH.");
    }

    private static boolean leadsTo(Path link, Path launcher) throws IOException {
        if (!COPIES) {
            return Files.isSameFile(link, launcher);
        }
        // Each installation makes a slightly different program, but all have this name in their script.
        return Files.isRegularFile(link) && Files.readString(link, ISO_8859_1).contains("jalsolve_launcher");
    }
}
