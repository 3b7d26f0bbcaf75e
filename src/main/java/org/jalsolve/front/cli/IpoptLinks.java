package org.jalsolve.front.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.InputException;

/** Makes the links through which jalsolve stands in for Ipopt. It replaces nothing but a link that leads nowhere. */
final class IpoptLinks {
    private IpoptLinks() {}

    static void make(Path folder, Console console) {
        Host.current().requireOwnProcess();
        String called = console.variable(Dialect.LAUNCHER);
        if (called.isEmpty()) {
            throw new InputException("--link-ipopt needs the shell script bin/jalsolve as the launcher");
        }
        try {
            Path launcher = Path.of(called).toRealPath();
            List<Path> links = Dialect.IPOPT_NAMES.stream().map(folder::resolve).toList();
            for (Path link : links) {
                if (Files.exists(link) && !Files.isSameFile(link, launcher)) {
                    throw new InputException(
                            link + " exists, and is no link to this jalsolve: name another folder, or remove it");
                }
            }
            if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
                throw new InputException(folder + " is not a folder");
            }
            for (Path link : links) {
                if (!Files.exists(link)) {
                    Files.createDirectories(folder.toFile().getCanonicalFile().toPath());
                    Files.deleteIfExists(link);
                    Files.createSymbolicLink(link, launcher);
                }
                console.out().println(link + " -> " + launcher);
            }
        } catch (IOException error) {
            throw FileErrors.writing(folder, error);
        }
        console.out().println("Tools find these links once " + folder.toAbsolutePath() + " comes first on the PATH.");
    }
}
