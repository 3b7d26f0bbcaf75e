package org.jalsolve.front.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.jalsolve.model.asl.Bridge;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** The full command line, with the flags of AMPL's solvers. */
@Command(
        name = "jalsolve",
        customSynopsis = "jalsolve [flags] STUB[.nl] [-AMPL] [name=value ...]",
        description = "Solves the smooth nonlinear program in STUB.nl. Options are read from the environment variable"
                + " jalsolve_options, and then from the command line.%n",
        separator = " ",
        sortOptions = false)
final class Commands implements IntSupplier {
    @Option(
            names = {"-?", "-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-v", "--version"},
            description = "Show the version.")
    boolean version;

    @Option(
            names = {"-=", "--print-options"},
            description = "List the options; -=WORD lists those with WORD in a name.")
    boolean listsOptions;

    @Option(names = "-!", description = "List the result codes.")
    boolean listsCodes;

    @Option(names = "-s", description = "Write STUB.sol, as -AMPL and wantsol=1 do.")
    boolean writesSolution;

    @Option(names = "-o", paramLabel = "FILE", description = "Write the solution to FILE.")
    @Nullable
    String solutionFile;

    @Option(names = "-e", description = "Do not echo the options.")
    boolean silent;

    @Option(
            names = "-i",
            paramLabel = "PATH",
            description = "Load imported functions from this library or folder, not from $AMPLFUNC; -i- loads none.")
    @Nullable
    String functionLibraries;

    @Option(names = "-u", description = "List the imported functions.")
    boolean listsFunctions;

    @Option(
            names = "--link-ipopt",
            paramLabel = "FOLDER",
            description = "Make links named ipopt and ipopt_sens in FOLDER, for tools that run only Ipopt.")
    @Nullable
    Path linkFolder;

    @Parameters(hidden = true)
    List<String> words = new ArrayList<>();

    private final Console console;

    private Commands(Console console) {
        this.console = console;
    }

    /** Runs the command, or the subcommand, that the words name. Each is an {@link IntSupplier} of the exit status. */
    static int run(List<String> words, Console console) {
        // picocli would read the word as further flags.
        if (!words.isEmpty() && words.get(0).startsWith("-=") && words.get(0).length() > 2) {
            Listings.options(words.get(0).substring(2), console.out());
            return 0;
        }
        CommandLine line = new CommandLine(new Commands(console));
        // This would also set the subcommands that are already there, whose flags may stand anywhere.
        line.setStopAtPositional(true);
        if (words.stream().noneMatch(Invocation::isAmplFlag)) {
            line.addSubcommand(new Check(console)).addSubcommand(new Compare(console));
        }
        line.setExpandAtFiles(false);
        ParseResult parsed;
        try {
            parsed = line.parseArgs(words.toArray(new String[0]));
        } catch (CommandLine.ParameterException error) {
            throw new InputException(error.getMessage() + "; jalsolve --help shows the usage", error);
        }
        CommandLine chosen = (parsed.hasSubcommand() ? parsed.subcommand() : parsed)
                .commandSpec()
                .commandLine();
        if (parsed.hasSubcommand()) {
            Host.current().requireOwnProcess();
        }
        if (chosen.isUsageHelpRequested() || words.contains("-i?")) {
            chosen.usage(console.out(), CommandLine.Help.Ansi.OFF);
            return 0;
        }
        return chosen.<IntSupplier>getCommand().getAsInt();
    }

    @Override
    public int getAsInt() {
        if (version) {
            console.out().println(Dialect.of(console).versionLine());
        } else if (linkFolder != null) {
            IpoptLinks.make(linkFolder, console);
        } else if (listsOptions) {
            Listings.options("", console.out());
        } else if (listsCodes) {
            Listings.resultCodes(console.out());
        } else if (listsFunctions) {
            listFunctions();
        } else if (words.isEmpty()) {
            throw new InputException("no model is given: run jalsolve STUB.nl, or jalsolve --help");
        } else {
            Invocation.Flags flags = new Invocation.Flags(writesSolution, !silent, solutionFile, functionLibraries);
            return new Solve(Invocation.of(flags, words), console).run();
        }
        return 0;
    }

    private void listFunctions() {
        Host.current().requireOwnProcess();
        if (!Bridge.isBuilt()) {
            throw new InputException("imported functions need the ASL. " + Bridge.HOW_TO_GET);
        }
        List<String> functions = Bridge.importedFunctions(functionLibraries);
        console.out()
                .println(functions.isEmpty() ? "No imported functions are available." : String.join("\n", functions));
    }
}
