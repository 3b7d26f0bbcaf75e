package org.jalsolve.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.ampl.Message;
import org.jalsolve.ampl.OptionReader;
import org.jalsolve.ampl.ResultCodes;
import org.jalsolve.ampl.Signs;
import org.jalsolve.ampl.SolFile;
import org.jalsolve.nl.NlModel;
import org.jalsolve.nl.NlReader;
import org.jalsolve.nl.Stub;
import org.jalsolve.options.Option;
import org.jalsolve.options.Options;
import org.jalsolve.problem.Findings.Conflict;
import org.jalsolve.problem.InputException;
import org.jalsolve.problem.Observer;
import org.jalsolve.problem.Problem.Goal;
import org.jalsolve.problem.Result;
import org.jalsolve.problem.Solution;
import org.jalsolve.report.AtomicFile;
import org.jalsolve.report.Log;
import org.jalsolve.report.Outcome;
import org.jalsolve.report.Reports;
import org.jalsolve.run.Loader;
import org.jalsolve.run.Outcomes;
import org.jalsolve.run.Runner;
import org.jalsolve.run.Task;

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
        solutionFile = named == null ? Stub.sibling(modelFile, ".sol") : Path.of(named);
    }

    int run() {
        boolean flagged = invocation.isFromClient()
                || invocation.flags().writesSolution()
                || invocation.flags().solutionFile() != null;
        if (flagged) {
            clearSolutionFile();
        }
        Options options = readOptions();
        boolean writes = flagged || (options.get(Option.WANTSOL) & WANTS_FILE) != 0;
        if (writes && !flagged) {
            clearSolutionFile();
        }
        Log log = new Log(console.out(), options.get(Option.PRINT_LEVEL));
        Reports reports = options.get(Option.REPORT).isEmpty() ? null : Reports.begin(options, log);
        Observer observer = reports == null ? log : reports;
        NlModel model = NlReader.read(modelFile, options.get(Option.OBJNO));
        try (Task task =
                Loader.load(modelFile, model, options, invocation.flags().functionLibraries(), observer)) {
            Result result = Runner.solve(task, options, console.budget(), observer);
            new Summary(console, options, model, result).print(invocation.isFromClient());
            if (writes) {
                AtomicFile.write(solutionFile, solFile(model, result)::write);
            }
            if (reports != null) {
                return report(reports, Outcomes.of(modelFile.toString(), task.problem(), result, console.budget()));
            }
        }
        return 0;
    }

    /** A client discards the solution if the exit status is not 0, which a lost report does not justify. */
    private int report(Reports reports, Outcome outcome) {
        try {
            reports.write(outcome);
            return 0;
        } catch (InputException error) {
            console.err().println("jalsolve: " + error.getMessage());
            return invocation.isFromClient() ? 0 : Main.FAILED;
        }
    }

    /** An old solution must not outlive a run that fails. If the model is missing too, that is the better complaint. */
    private void clearSolutionFile() {
        if (Files.exists(modelFile) || Files.exists(solutionFile)) {
            AtomicFile.clear(solutionFile);
        }
    }

    private Options readOptions() {
        invocation.requireFlagsFirst();
        OptionReader.Reading reading =
                OptionReader.read(console.variable("jalsolve_options"), invocation.assignments());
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
        return reading.options();
    }

    private static boolean isEven(String number) {
        return !number.isEmpty() && "02468".indexOf(number.charAt(number.length() - 1)) >= 0;
    }

    private SolFile solFile(NlModel model, Result result) {
        Goal goal = model.goal();
        Solution solution = result.solution();
        List<SolFile.Suffix> suffixes = new ArrayList<>();
        suffixes.add(SolFile.Suffix.ofVariables("ipopt_zL_out", Signs.boundDuals(goal, solution.z(), true)));
        suffixes.add(SolFile.Suffix.ofVariables("ipopt_zU_out", Signs.boundDuals(goal, solution.z(), false)));
        // Pyomo's older interface fills model.rc only from this suffix; AMPL has an rc of its own.
        if (modelFile.toString().endsWith(".pyomo.nl")) {
            suffixes.add(SolFile.Suffix.ofVariables("rc", Signs.reducedCosts(goal, solution.z())));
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
                Signs.duals(goal, solution.y()),
                solution.x(),
                model.header().objectives() > 0 ? model.objective() : 0,
                ResultCodes.of(result.status()),
                suffixes);
    }
}
