package org.jalsolve.front.cli;

import java.io.File;
import java.util.List;
import java.util.Locale;
import org.jalsolve.front.report.Version;

/** Whose version line, log and .sol layout a run gives. The name under which the launcher was called decides. */
enum Dialect {
    OWN,
    IPOPT;

    /** The launcher puts the path by which it was called here. */
    static final String LAUNCHER = "JALSOLVE_LAUNCHER";

    static final List<String> IPOPT_NAMES = List.of("ipopt", "ipopt_sens");

    static Dialect of(Console console) {
        String path = console.variable(LAUNCHER);
        return IPOPT_NAMES.contains(commandName(path)) ? IPOPT : OWN;
    }

    /** On Windows a program has an ending, and the case of its name does not count. */
    private static String commandName(String path) {
        String name = new File(path).getName();
        int dot = name.lastIndexOf('.');
        return File.separatorChar == '\\' && dot > 0 ? name.substring(0, dot).toLowerCase(Locale.ROOT) : name;
    }

    String versionLine() {
        return this == IPOPT ? Version.IPOPT_LINE : Version.LINE;
    }

    /** The texts with options in the environment, in the order in which they are read. */
    List<String> optionTexts(Console console) {
        String own = console.variable("jalsolve_options");
        return this == IPOPT ? List.of(own, console.variable("ipopt_options")) : List.of(own);
    }
}
