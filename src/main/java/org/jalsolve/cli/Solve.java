package org.jalsolve.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.ampl.Message;
import org.jalsolve.ampl.OptionReader;
import org.jalsolve.ampl.Signs;
import org.jalsolve.ampl.SolFile;
import org.jalsolve.host.Host;
import org.jalsolve.nl.NlModel;
import org.jalsolve.nl.Stub;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Problem.Goal;
import org.jalsolve.report.AtomicFile;
import org.jalsolve.report.Log;
import org.jalsolve.report.Outcome;
import org.jalsolve.report.Version;
import org.jalsolve.result.Findings.Conflict;
import org.jalsolve.result.Result;
import org.jalsolve.result.Solution;
import org.jalsolve.run.Job;
import org.jalsolve.support.InputException;

/** One solve, from the options to the .sol file. */
final class Solve {
    private static final int WANTS_FILE = 1;

    private final Invocation invocation;
    private final Console console;
    private final Path modelFile;
    private final Path solutionFile;

    Solve(Invocation invocation, Console console) {
        this.invocation = invocation;
        this.console = console;
        modelFile = Stub.nlFile(invocation.stub());
        String named = invocation.flags().solutionFile();
        if (named != null && named.endsWith(".nl")) {
            throw new InputException("-o " + named + " would replace a model with a solution: name another file");
        }
        solutionFile = named == null ? Stub.sibling(modelFile, ".sol") : Path.of(named);
    }

    /** The old files go before any option is refused, since they must not outlive a run that fails. */
    int run() {
        OptionReader.Reading reading =
                OptionReader.readLeniently(console.variable("jalsolve_options"), invocation.assignments());
        Options options = reading.options();
        boolean writes = invocation.wantsSolutionFile() || (options.get(Option.WANTSOL) & WANTS_FILE) != 0;
        if (writes) {
            clearSolutionFile();
        }
        Job job = new Job(options, console.budget(), new Log(console.out(), options.get(Option.PRINT_LEVEL)));
        invocation.requireFlagsFirst();
        echo(reading.checked());
        NlModel model = job.read(modelFile);
        Outcome outcome = job.solve(modelFile, model, invocation.flags().functionLibraries());
        console.beforeResult().run();
        new Summary(console.out(), options, outcome).print(invocation.isFromClient());
        if (writes) {
            AtomicFile.write(solutionFile, solFile(model, outcome)::write);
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
        boolean quiet = reading.options().get(Option.PRINT_LEVEL) < Log.SUMMARY_LEVEL
                || invocation.amplFlag().equals("-AMPLln")
                || isEven(console.variable("solver_msg"));
        if (!quiet || reading.wantsVersion()) {
            console.out().println(Version.LINE);
        }
        for (String line : reading.echo()) {
            if (!quiet && invocation.flags().echoes()) {
                console.out().println(line);
            }
        }
        for (String notice : reading.notices()) {
            console.out().println(notice);
        }
        console.out().flush();
    }

    private static boolean isEven(String number) {
        return !number.isEmpty() && "02468".indexOf(number.charAt(number.length() - 1)) >= 0;
    }

    private SolFile solFile(NlModel model, Outcome outcome) {
        Result result = outcome.result();
        Goal goal = model.goal();
        Solution solution = result.solution();
        List<SolFile.Suffix> suffixes = new ArrayList<>();
        suffixes.add(SolFile.Suffix.ofVariables("ipopt_zL_out", Signs.boundDuals(goal, solution.z(), true)));
        suffixes.add(SolFile.Suffix.ofVariables("ipopt_zU_out", Signs.boundDuals(goal, solution.z(), false)));
        // Pyomo's older interface fills model.rc only from this suffix; AMPL has an rc of its own.
        if (modelFile.toString().endsWith(".pyomo.nl")) {
            suffixes.add(SolFile.Suffix.ofVariables("rc", outcome.reducedCosts()));
        }
        // Pyomo's older interface may drop whatever follows a suffix with a table.
        Optional<Conflict> conflict = result.findings().conflict();
        if (conflict.isPresent()) {
            suffixes.add(SolFile.Suffix.ofConflict(conflict.get(), false, solution.x().length));
            suffixes.add(SolFile.Suffix.ofConflict(conflict.get(), true, solution.y().length));
        }
        return new SolFile(
                Message.lines(Version.NAME, result),
                model.header().options(),
                model.header().boundTolerance(),
                outcome.duals(),
                solution.x(),
                model.header().objectives() > 0 ? model.objective() : 0,
                outcome.code(),
                suffixes);
    }
}
