package org.jalsolve.front.cli;

import static java.lang.Math.max;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jalsolve.analysis.Subgradients;
import org.jalsolve.front.ampl.Claim;
import org.jalsolve.front.ampl.Message;
import org.jalsolve.front.ampl.OptionReader;
import org.jalsolve.front.ampl.ResultCodes;
import org.jalsolve.front.ampl.Signs;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.run.LoadedModel;
import org.jalsolve.front.run.Loader;
import org.jalsolve.front.run.Runner;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.NlReader;
import org.jalsolve.model.nl.Stub;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.Audit;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Judges the .sol file of any solver by the model alone. */
@Command(
        name = "check",
        customSynopsis = "jalsolve check STUB[.nl] [name=value ...]",
        description = {
            "Check that STUB.sol, from any solver, solves STUB.nl.",
            "The exit status is 0 only if the file claims a solution and the claim holds. The options are"
                    + " tol (here 1e-6), constr_viol_tol, objno, evaluator and relax_integrality."
        })
final class Check implements IntSupplier {
    /** Other solvers stop by scaled measures, and so miss our default for a solve. */
    private static final double TOLERANCE = 1e-6;

    /** For the solves that find a subgradient. */
    private static final Options ACCURATE =
            Options.DEFAULTS.with(Option.TOL, 1e-10).with(Option.SECOND_OPINION, Optional.of(false));

    @Parameters(index = "0", paramLabel = "STUB", hidden = true)
    String stub = "";

    @Parameters(index = "1..*", hidden = true)
    List<String> assignments = new ArrayList<>();

    private final Console console;

    Check(Console console) {
        this.console = console;
    }

    @Override
    public int getAsInt() {
        OptionReader.Reading reading = OptionReader.readWords(assignments);
        reading.warnings().forEach(this::print);
        Options options = reading.options();
        boolean namesSolution = Stub.hasEnding(stub, ".sol");
        int dot = stub.lastIndexOf('.');
        Path modelFile = Stub.nlFile(namesSolution ? stub.substring(0, dot) : stub);
        Path solutionFile =
                namesSolution ? Stub.sibling(modelFile, stub.substring(dot)) : Stub.findSibling(modelFile, ".sol");
        NlModel model = NlReader.read(modelFile, options.get(Option.OBJNO));
        Claim claim =
                Claim.read(solutionFile, model.start().length, model.rows().size());
        if (!options.isGiven(Option.OBJNO) && model.header().objectives() > 0 && claim.objective() != 0) {
            model = NlReader.read(modelFile, Math.max(0, claim.objective() + 1));
        }
        String code = claim.code().isPresent() ? "code " + claim.code().getAsInt() : "no code";
        print(solutionFile + " (" + code + "): "
                + claim.message().lines().findFirst().orElse(""));
        if (claim.primals().length < model.start().length) {
            return conclude(false, "the file has no values for the variables");
        }
        try (LoadedModel loaded = Loader.load(modelFile, model, options, null, Observer.NONE)) {
            loaded.remarks().forEach(this::print);
            return judge(claim, loaded.formulation(), options);
        }
    }

    /** What the user gives, or else the usual figure, unless the file says that it was solved to a looser one. */
    private static double tolerance(Options options, Option<Double> option, double usual, Claim claim) {
        return options.isGiven(option)
                ? options.get(option)
                : max(usual, Message.tolerance(claim.message(), option.name()));
    }

    /** The integers are rounded, so that none leaks through a big-M row. */
    private Audit audit(Search search, Claim claim) {
        Problem problem = search.problem();
        double[] duals = claim.duals();
        if (duals.length < problem.m()) {
            print("The file has no duals, so they count as 0.");
            duals = new double[problem.m()];
        }
        double[] x = claim.primals().clone();
        for (int j : search.model().discrete().integers()) {
            x[j] = Math.rint(x[j]);
        }
        return search.audit(x, Signs.duals(problem.goal(), duals)).withCurvature();
    }

    private int judge(Claim claim, Formulation model, Options options) {
        Search search = Runner.prepareCheck(model, ACCURATE, console.budget());
        Audit audit = audit(search, claim);
        Solution at = audit.at();
        Names names = model.problem().names();
        double[] fractions = model.discrete().violations(claim.primals());
        double tolerance = tolerance(options, Option.TOL, TOLERANCE, claim);
        Errors errors = Subgradients.errors(search, audit, tolerance);
        if (console.budget().isSpent()) {
            return conclude(false, "the check was interrupted");
        }
        print("objective     " + Numbers.general(at.objective(), 15));
        boolean feasible = printFigure("violation     ", errors.violation(), tolerance);
        feasible &= printFigure(
                "absolute      ",
                audit.excess(),
                tolerance(options, Option.CONSTR_VIOL_TOL, options.get(Option.CONSTR_VIOL_TOL), claim));
        if (!model.discrete().isEmpty()) {
            feasible &= printFigure("integrality   ", Vectors.normInf(fractions), tolerance);
        }
        boolean optimal = printFigure("stationarity  ", errors.stationarity(), tolerance);
        optimal &= printFigure("gap           ", errors.gap(), Errors.GAP_ALLOWANCE * tolerance);
        if (!feasible) {
            printWorst(
                    "Most violated constraints",
                    model.complementarities().violations(at.x(), at.rows()),
                    names::row,
                    tolerance);
            printWorst(
                    "Variables that are not whole, or not 0 as their SOS set asks",
                    fractions,
                    names::variable,
                    tolerance);
            printWorst(
                    "Variables outside their bounds",
                    model.problem().variables().violations(at.x()),
                    names::variable,
                    tolerance);
        }
        printWorst(
                "Duals of the wrong sign, which count as 0",
                wrongSigns(audit.problem().rows(), at.y()),
                names::row,
                tolerance);
        if (!optimal) {
            printWorst(
                    "Least stationary variables",
                    audit.problem().projectedGradient(at.x(), at.y()),
                    names::variable,
                    tolerance);
        }
        if (errors.violation() == Double.POSITIVE_INFINITY) {
            return conclude(false, "the model cannot be evaluated at the point");
        }
        String finding = !feasible
                ? "the point is not feasible"
                : optimal
                        ? "the point is feasible and meets the first-order conditions"
                                + (model.discrete().isEmpty()
                                        ? ""
                                        : " with its discrete choices fixed; whether others are better is not checked")
                        : "the point is feasible, but with these duals it misses the first-order conditions";
        // Pyomo takes a file without a code for solved.
        boolean claimed = ResultCodes.claimsSolution(claim.code().orElse(0));
        return conclude(claimed && feasible && optimal, claimed ? finding : "the file claims no solution; " + finding);
    }

    /** The size of each multiplier that presses against a bound which its row does not have. */
    private static double[] wrongSigns(Bounds rows, double[] y) {
        return IntStream.range(0, y.length)
                .mapToDouble(i -> Double.isInfinite(rows.against(i, -y[i])) ? y[i] : 0)
                .toArray();
    }

    private boolean printFigure(String label, double value, double limit) {
        boolean holds = value <= limit;
        print(label + Numbers.brief(value) + (holds ? " <= " : " exceeds ") + Numbers.brief(limit));
        return holds;
    }

    private void printWorst(String heading, double[] sizes, IntFunction<String> names, double threshold) {
        String worst =
                Numbers.largest(sizes, threshold, k -> names.apply(k) + " (" + Numbers.brief(Math.abs(sizes[k])) + ")");
        if (!worst.isEmpty()) {
            print(heading + ": " + worst);
        }
    }

    /** At once, so that it keeps its place among what imported functions print. */
    private void print(String line) {
        console.out().println(line);
        console.out().flush();
    }

    private int conclude(boolean holds, String finding) {
        print((holds ? "Confirmed: " : "Not confirmed: ") + finding + ".");
        return holds ? 0 : Main.FAILED;
    }
}
