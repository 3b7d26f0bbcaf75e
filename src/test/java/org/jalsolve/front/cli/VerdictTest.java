package org.jalsolve.front.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import org.jalsolve.model.nl.Suffix.Target;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The result codes of awkward models. Each of these exits with 0 and leaves a complete .sol file. */
class VerdictTest extends CommandFixture {
    private static Model discAndLine() {
        return new Model("x", "y")
                .minimise("x")
                .atMost("x^2 + y^2", 1)
                .atLeast("x + y", 3)
                .rowNames("disc", "line");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tol=1e-12", "tol=1e-8", "tol=1e-2"})
    void infeasibilityDoesNotDependOnTheTolerance(String tolerance) throws IOException {
        solve(discAndLine(), tolerance).assertCodeIn(200, 299).assertSays("Most violated constraints", "line");
        solve(new Model(1).minimise("x0^2").atLeast("x0", 1.001).atMost("x0", 1), tolerance)
                .assertCodeIn(200, 299);
        solve(new Model(2).minimise("x0").atMost("x0^2 + x1^2", 1).atLeast("x1", 0.999), tolerance)
                .assertSolved();
    }

    @Test
    void aModelWithAFeasibleStartIsNeverCalledInfeasible() throws IOException {
        Model cusp = new Model(2).minimise("x0").atMost("x0^2 + x1^2", 0).equal("x0*x1", 0);
        assertClose(solve(cusp, "tol=1e-14").assertSolved().x(), 0, 0);
    }

    @Test
    void surplusEqualitiesAreJudgedByWhetherTheyAgree() throws IOException {
        solve(new Model(1).minimise("x0").equal("x0", 0.2).equal("x0", 0.8))
                .assertCodeIn(200, 201)
                .assertSays("_scon[");
        assertClose(
                solve(new Model(1).minimise("x0").equal("x0", 2).equal("x0^2", 4))
                        .assertSolved()
                        .x(),
                2);
    }

    @Test
    void crossedBoundsAreInfeasibleByName() throws IOException {
        solve(bowl().bounds(0, 2, 1)).assertCode(201).assertSays("Variable x");
        solve(bowl().row("x*y", 2, 1)).assertCode(201).assertSays("Constraint _scon[2]");
    }

    @Test
    void reducedAccuracyHasACodeBelowOneHundred() throws IOException {
        solve(new Model(1).minimise("x0^4").start(1), "tol=1e-300", "max_iter=30")
                .assertCode(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"asl", "java"})
    void anObjectiveThatOverflowsDownwardsIsUnbounded(String name) throws IOException {
        solve(new Model("x").minimise("-exp(x)").atLeast("x", 0), evaluator(name))
                .assertCode(300)
                .assertSays("x = ");
    }

    @Test
    void aBadlyScaledModelIsNotUnbounded() throws IOException {
        Answer answer =
                solve(new Model(1).minimise("-1e12*x0").atMost("1e-9*x0", 1)).assertSolved();
        assertEquals(1e9, answer.x()[0], 1e3);
    }

    @Test
    void aSaddleIsLeft() throws IOException {
        assertEquals(
                -1,
                solve(new Model(2).minimise("x0^2 + x1^4 - 2*x1^2"))
                        .assertSolved()
                        .objective(),
                CLOSE);
    }

    @ParameterizedTest
    @CsvSource({
        "asl, x^2 + log(-1 - y^2)",
        "java, x^2 + log(-1 - y^2)",
        "java, x^2 + y^2 + sqrt(0 - 1)",
        "java, y^2 + sqrt(x - x)"
    })
    void anUndefinedValueOrSlopeIsNeverSolved(String name, String objective) throws IOException {
        Answer answer = solve(new Model("x", "y").minimise(objective).rowNames("cost"), evaluator(name));
        answer.assertCode(550).assertSays("cost", objective.contains("log") ? "log" : "sqrt");
    }

    @Test
    void oneUndefinedRowAmongSatisfiedOnesIsNotLostInANorm() throws IOException {
        Model model = new Model(2).equal("x0", 0).equal("log(-1 - x1^2)", 0).equal("x1", 0);
        solve(model, "evaluator=java").assertCode(550).assertSays("_scon[2]");
    }

    @Test
    void aStartThatIsNotANumberIsRefused() throws IOException {
        Files.writeString(nlFile(), valley().text().replace("-1.2", "NaN"));
        call().assertRefused("model.nl, line");
    }

    @Test
    void aStartOutsideTheDomainIsMoved() throws IOException {
        assertClose(
                solve(new Model(1).minimise("x0 - log(x0)").start(-1))
                        .assertSolved()
                        .x(),
                1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"asl", "java"})
    void theConstantOfALinearRowCounts(String name) throws IOException {
        assertClose(
                solve(new Model(1).minimise("x0^2").atLeast("x0 + 5", 7), evaluator(name))
                        .x(),
                2);
    }

    @Test
    void relaxedIntegersAreReported() throws IOException {

        solve(bowl().integers(1), "relax_integrality=1")
                .assertSolved()
                .assertSays("relaxation", "1 integer variable (y)");
    }

    @Test
    void aPriorityOnAContinuousVariableIsSkipped() throws IOException {

        solve(bowl().suffix(Target.VARIABLES, "priority", 1, 1)).assertSolved();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "evaluator=java",
                "hessian_approximation=limited-memory",
                "warm_start_init_point=yes",
                "nlp_scaling_method=none",
                "starts=3"
            })
    void maximisationIsHonouredOnEveryPath(String option) throws IOException {
        Model model = new Model(2).maximise("7 - (x0 - 1)^2 - x1^2").box(-3, 3).atLeast("x1", 1);
        assertEquals(6, solve(model, option).assertSolved().objective(), CLOSE);
    }

    @Test
    void fixedVariablesAloneAreJudgedToo() throws IOException {
        assertEquals(
                8,
                solve(new Model(2).maximise("x0*x1^2").box(2, 2).atMost("x0", 3))
                        .assertSolved()
                        .objective());
        solve(new Model(2).maximise("x0*x1^2").box(2, 2).atMost("x0", 1)).assertCodeIn(200, 299);
    }

    @Test
    void anIterationLimitOfZeroReturnsTheStart() throws IOException {
        assertArrayEquals(
                new double[] {7, 1.5},
                solve(bowl().start(7, 1.5), "max_iter=0").assertCode(400).x());
    }

    @Test
    void aFarBoundOnTheOtherSideIsARealOne() throws IOException {
        Answer answer = solve(
                new Model(2).minimise("x1 - x0").bounds(0, -Model.INF, -1e20).bounds(1, 1e20, Model.INF));
        assertArrayEquals(new double[] {-1e20, 1e20}, answer.assertSolved().x(), 1e14);
    }

    @ParameterizedTest
    @ValueSource(strings = {"asl", "java"})
    void anEqualityThatHoldsAVariableOnItsBoundGetsTheWholeMultiplier(String name) throws IOException {
        // The objective's slope in x is -4 at (1, 3), where 2 x = 2 holds it.
        Model model = new Model("x", "y")
                .minimise("(x - 3)^2 + (y - 3*x)^2")
                .equal("2*x", 2)
                .bounds(0, 1, 5);
        Answer answer = solve(model, evaluator(name)).assertCode(0);
        assertEquals(1, answer.x()[0]);
        assertClose(answer.x(), 1, 3);
        assertClose(answer.duals(), -2);
        Model mirrored = new Model("x", "y")
                .maximise("-(x - 3)^2 - (y - 3*x)^2")
                .equal("2*x", 2)
                .bounds(0, 1, 5);
        assertClose(solve(mirrored, evaluator(name)).duals(), 2);
        solve(model.equal("x", 5), evaluator(name)).assertCodeIn(200, 299);
    }

    @Test
    void aStallAtTheEdgeOfTheDomainNamesTheOperation() throws IOException {
        solve(new Model("x").minimise("x + x^1.5").start(1)).assertCode(500).assertSays("just beyond this point", "^");
    }
}
