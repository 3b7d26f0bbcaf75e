package org.jalsolve.solve.reformulation.presolve;

import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Status;
import org.jalsolve.testing.Engines;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What comes back through presolve must be true of the model as it was given. */
class PresolveTest {
    private static final String AGAIN = "without presolve";

    private final List<String> notes = new ArrayList<>();
    private final Observer observer = new Observer() {
        @Override
        public void onNote(String note) {
            notes.add(note);
        }
    };

    /** An evaluator whose expressions presolve cannot rewrite. */
    private record Foreign(Evaluator inner) implements Evaluator {
        @Override
        public Pattern jacobianPattern() {
            return inner.jacobianPattern();
        }

        @Override
        public HessianPattern hessianPattern() {
            return inner.hessianPattern();
        }

        @Override
        public double values(double[] x, double[] c) {
            return inner.values(x, c);
        }

        @Override
        public void derivatives(double[] x, double[] gradient, double[] jacobian) {
            inner.derivatives(x, gradient, jacobian);
        }

        @Override
        public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
            inner.hessian(x, objectiveWeight, y, entries);
        }
    }

    @Test
    void restoredSolutionsSatisfyTheKktConditionsAndAgreeWithNoPresolve() {
        int variables = 0;
        int left = 0;
        for (int seed = 0; seed < 150; seed++) {
            RandomProgram program = new RandomProgram(seed);
            Formulation model = program.model.formulation();
            Result result = assertOptimal(program, model, model.problem().variables(), seed);
            Result plain = solve(solver(model, false), model, model.problem().variables());
            assertTrue(plain.status().isSolved(), "seed " + seed);
            assertArrayEquals(plain.solution().x(), result.solution().x(), 1e-4, "seed " + seed);
            assertEquals(plain.objective(), result.objective(), 1e-6 * Math.abs(plain.objective()), "seed " + seed);
            variables += model.problem().n();
            left += reduced(model).problem().n();
        }
        assertTrue(left < variables / 2, left + " of " + variables + " variables are left");
    }

    @Test
    void soTheyDoWithAnEvaluatorThatCannotBeRewritten() {
        for (int seed = 200; seed < 250; seed++) {
            RandomProgram program = new RandomProgram(seed);
            Formulation taped = program.model.formulation();
            Problem problem =
                    taped.problem().withEvaluator(new Foreign(taped.problem().evaluator()));
            assertOptimal(program, taped.with(problem), problem.variables(), seed);
        }
    }

    @Test
    void soTheyDoWithinTheBoxOfASearch() {
        Random random = new Random(1);
        for (int seed = 300; seed < 400; seed++) {
            RandomProgram program = new RandomProgram(seed);
            Formulation model = program.model.formulation();
            Bounds box = model.problem().variables().copy();
            for (int j = 0; j < box.size(); j++) {
                double width = random.nextInt(10) == 0 ? 0 : random.nextDouble();
                box.lower()[j] = box.nearest(j, program.feasible[j] - width);
                box.upper()[j] = box.nearest(j, program.feasible[j] + width);
            }
            assertOptimal(program, model, box, seed);
        }
    }

    @Test
    void aBoxThatARemovedRowExcludesIsInfeasible() {
        Formulation model =
                new Model(2).minimise("x0^2 + x1^2").equal("x0 - x1", 0).formulation();
        Bounds box = new Bounds(new double[] {0, 2}, new double[] {1, 3});
        Result result = solve(solver(model, true), model, box);
        assertTrue(result.status().isInfeasible(), result.status().words());
        assertEquals(0, box.violation(result.solution().x()));
    }

    static Stream<Model> contradictions() {
        return Stream.of(
                new Model(3).equal("x0", 1).equal("2 * x0", 3),
                new Model(3).equal("x0", 1).bounds(0, 2, 3),
                new Model(3).atLeast("x0", 2).atMost("3 * x0", 3),
                new Model(3).equal("x0 - x1", 0).bounds(0, 0, 1).bounds(1, 2, 3),
                new Model(3).equal("x0 - x1", 0).atMost("x0", 1).atLeast("x1", 2),
                new Model(3).equal("x0 - x1", 1).equal("x1 - x2", 1).equal("x2 - x0", 1),
                new Model(3).equal("x0 - 0.1 * x1", 0).equal("3 * x0 - 0.3 * x1", 1),
                new Model(3).box(1, 1).atLeast("x0 + x1 * x2", 3));
    }

    @ParameterizedTest
    @MethodSource("contradictions")
    void contradictoryRowsAreInfeasible(Model rows) {
        Result result = solve(rows.minimise("x0^2 + x1^2 + x2^2"));
        assertTrue(result.status().isInfeasible(), result.status().words());
    }

    @Test
    void aRowThatRepeatsOthersUpToRoundingFixesNothing() {
        Random random = new Random(2);
        for (int round = 0; round < 30; round++) {
            double a = 0.5 + random.nextDouble();
            double b = 0.5 + random.nextDouble();
            Result result = solve(new Model(3)
                    .minimise("(x2 - 1)^2")
                    .equal("x0 - " + a + " * x1", 0)
                    .equal("x1 - " + b + " * x2", 0)
                    .equal("x0 - " + a * b + " * x2", 0));
            assertEquals(Status.OPTIMAL, result.status());
            assertArrayEquals(new double[] {a * b, b, 1}, result.solution().x(), 1e-6);
        }
    }

    @Test
    void boundsThatCrossOnceJoinedStillLeaveTheOtherReductions() {
        Model model =
                new Model(3).equal("x0 - x1", 0).bounds(0, 0, 1).bounds(1, 2, 3).equal("x2", 1);
        assertEquals(1, reduced(model.formulation()).problem().m());
    }

    /** With x1 folded away, nothing keeps x0 from -1, where the logarithm has no value. */
    private static Model hiddenDomain() {
        return new Model(2)
                .minimise("(x0 + 1)^2 + x1 * log(x0)")
                .bounds(1, 0, 0)
                .start(2, 0);
    }

    static Stream<Model> hiddenDomains() {
        return Stream.of(
                hiddenDomain(),
                new Model(2)
                        .minimise("(x0 + 1)^2")
                        .atMost("x1 * log(x0)", 1)
                        .bounds(1, 0, 0)
                        .start(2, 0));
    }

    @ParameterizedTest
    @MethodSource("hiddenDomains")
    void aPointAtWhichTheModelIsUndefinedIsNoSolution(Model model) {
        Result result = solve(model);
        assertEquals(1, count(AGAIN));
        assertTrue(result.solution().x()[0] > 0);
        assertTrue(Double.isFinite(result.objective()));
    }

    @Test
    void norIsItFeasibleWhenTheIterationsRunOut() {
        Formulation model = hiddenDomain().formulation();
        for (int limit = 1; limit < 6; limit++) {
            Account account = new Account(new Budget(), observer, limit);
            Result result = solver(model, true)
                    .solve(model.problem().variables(), model.problem().start(), account);
            assertFalse(result.status().isSolved());
            assertEquals(Double.isFinite(result.objective()), result.quality().isFeasible());
            assertTrue(account.effort().iterations() <= limit);
        }
    }

    @Test
    void roundingInARemovedRowIsNoViolation() {
        Result result = solve(new Model(2)
                .minimise("(x0 - 1.2345)^2")
                .equal("3.3e12 * x0 - 0.7e12 * x1", 0.1)
                .bounds(1, 0, INF));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(0, count(AGAIN));
    }

    @Test
    void theSizeOfTheReducedModelIsToldOnce() {
        Formulation model =
                new Model(2).minimise("x0^2 + x1^2").equal("x0 + x1", 1).formulation();
        LocalSolver solver = solver(model, true);
        solve(solver, model, model.problem().variables());
        solve(solver, model, model.problem().variables());
        assertEquals(1, count("Presolve leaves 1 variable and 0 constraints"));
    }

    private Result assertOptimal(RandomProgram program, Formulation model, Bounds variables, int seed) {
        Result result = solve(solver(model, true), model, variables);
        assertEquals(Status.OPTIMAL, result.status(), "seed " + seed);
        assertEquals(0, count(AGAIN), "seed " + seed);
        program.assertOptimal(result.solution(), variables, "seed " + seed);
        return result;
    }

    private long count(String words) {
        return notes.stream().filter(note -> note.contains(words)).count();
    }

    private Result solve(Model given) {
        Formulation model = given.formulation();
        return solve(solver(model, true), model, model.problem().variables());
    }

    private Result solve(LocalSolver solver, Formulation model, Bounds variables) {
        return solver.solve(variables, model.problem().start(), Engines.account(observer));
    }

    private static LocalSolver solver(Formulation model, boolean presolves) {
        return Solves.local(model, Policy.THOROUGH, presolves ? "" : "presolve=no");
    }

    private static Form reduced(Formulation model) {
        return new Form(model, Metric.of(model, new Budget())).then(Presolve.reductionsOf(model));
    }
}
