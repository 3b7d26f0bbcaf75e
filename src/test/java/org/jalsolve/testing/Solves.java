package org.jalsolve.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.analysis.Subgradients;
import org.jalsolve.front.ampl.OptionReader;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.run.LoadedModel;
import org.jalsolve.front.run.Runner;
import org.jalsolve.model.Formulation;
import org.jalsolve.search.Search;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Effort;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;

/** Solves a model as the command line does, and holds the models that several tests share. */
public final class Solves {
    public static final double INF = Model.INF;

    /** Keeps all that a solve reports. */
    public static final class Recorder implements Observer {
        public final List<Iteration> rows = new ArrayList<>();
        public final List<String> notes = new ArrayList<>();

        @Override
        public void onNote(String note) {
            notes.add(note);
        }

        @Override
        public void onIteration(Iteration iteration) {
            rows.add(iteration);
        }
    }

    private Solves() {}

    public static Options options(String phrases) {
        return OptionReader.read(phrases, List.of()).options();
    }

    public static Result solve(Model model, String phrases) {
        return solve(model, phrases, Observer.NONE);
    }

    public static Result solve(Model model, String phrases, Observer observer) {
        return solve(model.formulation(), phrases, new Budget(), observer);
    }

    public static Result solve(Formulation model, String phrases, Budget budget, Observer observer) {
        return solve(new LoadedModel(model, List.of()), options(phrases), budget, observer);
    }

    public static Result solve(LoadedModel loaded, Options options, Budget budget, Observer observer) {
        return Runner.solve(Runner.prepare(loaded.formulation(), options, budget, observer), loaded, options);
    }

    public static Search search(Formulation model, String phrases) {
        return Runner.prepare(model, options(phrases), new Budget(), Observer.NONE);
    }

    public static LocalSolver local(Formulation model, Policy policy, String phrases) {
        Search search = search(model, phrases);
        return search.solver(model, policy, search.settings());
    }

    /** The errors of a point as the check command measures them, with the best subgradients at kinks. */
    public static Errors errors(Formulation model, double[] x, double[] y) {
        Search search = search(model, "tol=1e-10 second_opinion=no");
        return Subgradients.errors(search, search.audit(x, y).withCurvature(), 1e-6);
    }

    /** A result that no judge has seen, for the tests of what comes after a solve. */
    public static Result result(Termination cause, Quality quality, Solution at) {
        return new Result(cause, new Verdict(quality, at, "", Optional.empty()), new Effort());
    }

    public static void assertSolved(Result result, double objective, double... x) {
        assertTrue(result.status().isSolved(), result.status() + ": " + result.reason());
        assertEquals(objective, result.solution().objective(), 1e-6 * Math.max(1, Math.abs(objective)));
        if (x.length > 0) {
            assertArrayEquals(x, result.solution().x(), 1e-5);
        }
    }

    /**
     * An active equality, range and bound, a slack row and a fixed variable. The solution is (1, 1, 2, 3, 5),
     * where f = 8 + 1 + 1 + 5 and the row multipliers are 2, 2 and 0.
     */
    public static Model everyKindOfRow() {
        return new Model(5)
                .minimise("(x0 - 3)^2 + (x1 - 3)^2 + (x2 - 3)^2 + (x3 - 2)^2 + x4")
                .equal("x0^2 + x1^2", 2)
                .row("x2 + x4", -1, 7)
                .atLeast("x0 * x3", -4)
                .bounds(3, 3, INF)
                .bounds(4, 5, 5)
                .start(2, 0.5, 0, 9, 0);
    }

    /** The corner (1, 4), next to the start, is a local minimum with f = -5. The global one is (6, 2/3). */
    public static Model twoCorners() {
        return new Model(2)
                .minimise("-x0 - x1")
                .atMost("x0 * x1", 4)
                .bounds(0, 0, 6)
                .bounds(1, 0, 4)
                .start(0.5, 3.9);
    }

    /** Control of a rod's temperature under an upper limit, towards a wave of the given height. */
    public static Model rod(int cells, double height) {
        double h = 1.0 / (cells + 1);
        Model model = new Model(2 * cells)
                .minimise(Model.sum(
                        cells,
                        i -> h + " * ((x" + i + " - " + height * Math.abs(Math.sin(7 * h * (i + 1))) + ")^2 + 0.001 * x"
                                + (cells + i) + "^2)"));
        for (int i = 0; i < cells; i++) {
            String neighbours = (i > 0 ? " - x" + (i - 1) : "") + (i + 1 < cells ? " - x" + (i + 1) : "");
            model.equal("2 * x" + i + neighbours + " - " + h * h + " * (exp(x" + i + ") + x" + (cells + i) + ")", 0)
                    .bounds(i, -INF, 0.4)
                    .bounds(cells + i, -8, 8);
        }
        return model;
    }
}
