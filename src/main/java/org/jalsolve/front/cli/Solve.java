package org.jalsolve.front.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jalsolve.front.ampl.OptionReader;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.AtomicFile;
import org.jalsolve.front.report.IpoptLog;
import org.jalsolve.front.report.Log;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.front.run.Job;
import org.jalsolve.front.run.LoadedModel;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.Stub;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.InputException;

/** One solve, from the options to the .sol file. */
final class Solve {
    private static final int WANTS_FILE = 1;

    private final Invocation invocation;
    private final Console console;
    private final Dialect dialect;
    private final Path modelFile;
    private final Path solutionFile;

    Solve(Invocation invocation, Console console) {
        this.invocation = invocation;
        this.console = console;
        dialect = Dialect.of(console);
        modelFile = Stub.nlFile(invocation.stub());
        String named = invocation.flags().solutionFile();
        if (named != null && Stub.hasNlEnding(named)) {
            throw new InputException("-o " + named + " would replace a model with a solution: name another file");
        }
        solutionFile = named == null ? Stub.sibling(modelFile, ".sol") : FileErrors.pathOf(named);
    }

    /** The old files go before any option is refused, since they must not outlive a run that fails. */
    int run() {
        OptionReader.Reading reading = OptionReader.readLeniently(
                dialect.optionTexts(console), invocation.assignments(), dialect == Dialect.IPOPT);
        Options options = reading.options();
        boolean writes = invocation.wantsSolutionFile() || (options.get(Option.WANTSOL) & WANTS_FILE) != 0;
        if (writes) {
            clearSolutionFile();
        }
        int level = options.get(Option.PRINT_LEVEL);
        Job job = dialect == Dialect.IPOPT
                ? new Job(options, console.budget(), new IpoptLog(console.out(), level))
                : new Job(options, console.budget(), new Log(console.out(), level));
        invocation.requireFlagsFirst();
        echo(reading.checked());
        NlModel model = job.read(modelFile);
        Outcome outcome;
        try (LoadedModel loaded = job.load(modelFile, model, invocation.flags().functionLibraries())) {
            outcome = job.solve(modelFile.toString(), loaded, console.beforeResult());
        }
        new Summary(console.out(), options, outcome).print(invocation.isFromClient(), dialect);
        if (writes) {
            AtomicFile.write(
                    solutionFile, new SolContents(modelFile, model, options, outcome).inDialect(dialect)::write);
        }
        return report(job, outcome);
    }

    /** A client discards the solution if the exit status is not 0, which a lost report does not justify. */
    private int report(Job job, Outcome outcome) {
        Optional<String> failure = job.report(outcome);
        if (failure.isEmpty()) {
            return 0;
        }
        console.err().println("jalsolve: " + failure.get());
        return invocation.isFromClient() ? 0 : Main.FAILED;
    }

    /** If the model is missing as well as its folder, that is the better complaint. */
    private void clearSolutionFile() {
        Host host = Host.current();
        if (Files.exists(host.locate(modelFile)) || Files.exists(host.locate(solutionFile))) {
            AtomicFile.clear(solutionFile);
        }
    }

    private void echo(OptionReader.Reading reading) {
        boolean silent = reading.options().get(Option.PRINT_LEVEL) < Log.SUMMARY_LEVEL;
        boolean quiet = silent || invocation.amplFlag().equals("-AMPLln") || isEven(console.variable("solver_msg"));
        if (!(quiet || reading.options().get(Option.SB)) || reading.wantsVersion()) {
            console.out().println(dialect.versionLine());
        }
        for (String line : reading.echo()) {
            if (!quiet && invocation.flags().echoes()) {
                console.out().println(line);
            }
        }
        for (String notice : silent ? Set.<String>of() : reading.notices()) {
            console.out().println(notice);
        }
        for (String warning : reading.warnings()) {
            console.out().println(warning);
        }
        for (String answer : reading.answers()) {
            console.out().println(answer);
        }
        console.out().flush();
        if (!quiet) {
            console.afterEcho().run();
        }
    }

    private static boolean isEven(String number) {
        return !number.isEmpty() && "02468".indexOf(number.charAt(number.length() - 1)) >= 0;
    }
}
