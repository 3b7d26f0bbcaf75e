package org.jalsolve.solve.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.front.ampl.OptionReader;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.run.LoadedModel;
import org.jalsolve.front.run.Runner;
import org.jalsolve.model.Formulation;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.testing.Model;

/** Solves a model as the command line does, and holds the models that several tests share. */
final class Solves {
    static final double INF = Model.INF;

    /** Keeps all that a solve reports. */
    static final class Recorder implements Observer {
        final List<Iteration> rows = new ArrayList<>();
        final List<String> notes = new ArrayList<>();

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

    static Options options(String phrases) {
        return OptionReader.read(phrases, List.of()).options();
    }

    static Result solve(Model model, String phrases) {
        return solve(model, phrases, Observer.NONE);
    }

    static Result solve(Model model, String phrases, Observer observer) {
        return solve(model.formulation(), phrases, new Budget(), observer);
    }

    static Result solve(Formulation model, String phrases, Budget budget, Observer observer) {
        return Runner.solve(new LoadedModel(model, List.of()), options(phrases), budget, observer);
    }

    static void assertSolved(Result result, double objective, double... x) {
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
    static Model everyKindOfRow() {
        return new Model(5)
                .minimise("(x0 - 3)^2 + (x1 - 3)^2 + (x2 - 3)^2 + (x3 - 2)^2 + x4")
                .equal("x0^2 + x1^2", 2)
                .row("x2 + x4", -1, 7)
                .atLeast("x0 * x3", -4)
                .bounds(3, 3, INF)
                .bounds(4, 5, 5)
                .start(2, 0.5, 0, 9, 0);
    }

    /** Control of a rod's temperature under an upper limit, towards a wave of the given height. */
    static Model rod(int cells, double height) {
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
