package org.jalsolve.front.cli;

import static java.lang.Math.max;
import static org.jalsolve.model.nl.Suffix.Target.ROWS;
import static org.jalsolve.model.nl.Suffix.Target.VARIABLES;
import static org.jalsolve.testing.Model.INF;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** sIPOPT's suffixes, against values derived by hand and against solving again. */
class SensitivityTest extends CommandFixture {
    private static final String ESTIMATE = "sens_sol_state_1";

    /** The model's first variable p is held at a value by its next row, and is to move to another. */
    private static Model perturbed(Model model, double value, double newValue) {
        return model.equal("p", value)
                .suffix(VARIABLES, "sens_state_1", 1)
                .suffix(VARIABLES, "sens_state_value_1", newValue);
    }

    private double[] estimate(Model model, String... options) throws IOException {
        String[] words =
                Stream.concat(Stream.of("run_sens=yes"), Stream.of(options)).toArray(String[]::new);
        return solve(model, words).assertSolved().suffixes().get(ESTIMATE);
    }

    private Answer answer() throws IOException {
        return Answer.read(solFile());
    }

    /** The rows that hold p and q come in the other order, and one has a coefficient. */
    @ParameterizedTest
    @CsvSource({"java, 1", "java, -1", "asl, 1"})
    void everyEntryIsWrittenInSipoptsSigns(String evaluator, int sign) throws IOException {
        String cost = "(x - p)^2 + 2*(y - q)^2 + (w + p)^2 + (u - q)^2";
        Model model = new Model("p", "q", "x", "y", "w", "u")
                .atMost("x + y", 1)
                .equal("q", 2)
                .equal("2*p", 2)
                .bounds(4, 0, INF)
                .bounds(5, -INF, 1)
                .suffix(VARIABLES, "sens_state_1", 1, 2)
                .suffix(VARIABLES, "sens_state_value_1", 1.1, 2.2)
                .suffix(ROWS, "sens_init_constr", 0, 1, 2);
        double[] estimate =
                estimate(sign > 0 ? model.minimise(cost) : model.maximise("-(" + cost + ")"), evaluator(evaluator));

        assertClose(answer().x(), 1, 2, -1 / 3.0, 4 / 3.0, 0, 1);
        assertClose(estimate, 1.1, 2.2, -1.3 / 3, 4.3 / 3, 0, 1);
        assertClose(answer().suffixes().get("row " + ESTIMATE), 9.2 / 3, -16.4 / 3, -15.8 / 6);
        assertClose(answer().suffixes().get(ESTIMATE + "_z_L"), 0, 0, 0, 0, 2.2, 0);
        assertClose(answer().suffixes().get(ESTIMATE + "_z_U"), 0, 0, 0, 0, 0, 2.4);
        assertTrue(Files.readString(solFile()).contains("suffix 4 6 21 0 0\n" + ESTIMATE + "_z_L"));
        assertEquals(2, answer().message().lines().count(), answer().message());
    }

    /** The sum under the square is wide enough to stay a border of the matrix. */
    private static Model random(int seed, int n, double p, double unit) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = new Model(n + 1);
        IntFunction<String> x = j -> "(x" + (j + 1) + (j % 2 == 0 ? "/" + unit : "") + ")";
        model.minimise(Model.sum(
                        n, j -> "(" + x.apply(j) + " - x0*" + random.nextDouble(2) + ")^2 + exp(" + x.apply(j) + "/3)")
                + " + (" + Model.sum(n, x) + ")^2/" + n * n);
        for (int j = 0; j < n; j++) {
            double size = j % 2 == 0 ? unit : 1;
            model.bounds(j + 1, size * random.nextDouble(-0.5, 0.2), size * random.nextDouble(0.5, 1.5));
        }
        return model.atMost(x.apply(0) + "^2 + " + x.apply(1) + "^2 - x0", random.nextDouble(-0.7, 0))
                .equal(x.apply(2) + " + x0*" + x.apply(3), 0.7)
                .equal("x0", p);
    }

    @ParameterizedTest
    @CsvSource({"1, 5, 1", "2, 8, 1", "3, 8, 1e5", "4, 8, 1e-5", "5, 12, 1", "6, 150, 1", "7, 20, 1e3"})
    void derivativesAreThoseOfSolvingAgain(int seed, int n, double unit) throws IOException {
        double step = 1e-4;
        double[] above = solve(random(seed, n, 1 + step, unit), "tol=1e-12").x();
        double[] below = solve(random(seed, n, 1 - step, unit), "tol=1e-12").x();
        double[] estimate = estimate(random(seed, n, 1, unit)
                .suffix(VARIABLES, "sens_state_1", 1)
                .suffix(VARIABLES, "sens_state_value_1", 1 + step));
        double[] x = answer().x();
        for (int j = 0; j <= n; j++) {
            assertEquals(
                    (above[j] - below[j]) / (2 * step),
                    (estimate[j] - x[j]) / step,
                    1e-4 * (j % 2 == 1 ? unit : 1),
                    "x" + j);
        }
        assertFalse(answer().message().contains("degenerate"), answer().message());
    }

    private static Model clipped() {
        return new Model("p", "x", "y").minimise("(x - p)^2 + (y - x)^2").bounds(1, 0, INF);
    }

    @Test
    void aBoundThatIsReachedIsNamedAndHeeded() throws IOException {
        assertClose(estimate(perturbed(clipped(), 1, -1)), -1, 0, 0);
        assertClose(answer().assertSays("active set", "reached by x").suffixes().get(ESTIMATE + "_z_L"), 0, 2, 0);

        assertClose(estimate(perturbed(clipped(), 1, -1), "sens_boundcheck=no"), -1, -1, -1);
        answer().assertSays("active set", "ignores the change");
    }

    @Test
    void aBoundThatIsLeftIsNamedAndHeeded() throws IOException {
        assertClose(estimate(perturbed(clipped(), -1, 2)), 2, 2, 2);
        answer().assertSays("active set", "left by x");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0.5})
    void aBoundWithoutAMultiplierGivesOneSidedEstimates(double p) throws IOException {
        double x = max(0, p);
        assertArrayEquals(new double[] {p, x, x}, estimate(perturbed(clipped(), 0, p)), 1e-3);
        answer().assertSays("degenerate", "without a multiplier by x");
    }

    @Test
    void dependentConstraintsAreNamed() throws IOException {
        Model model = new Model("p", "x", "y")
                .minimise("x^2 + y^2")
                .equal("x + y - p", 0)
                .equal("3*x + 3*y - 3*p", 0)
                .rowNames("once", "thrice");
        assertClose(estimate(perturbed(model, 1, 2)), 2, 1, 1);
        answer().assertSays("degenerate", "once, thrice are dependent");
    }

    @Test
    void aChangeThatNoPointCanFollowHasNoEstimate() throws IOException {
        Model model = new Model("p", "x").minimise("x^2").equal("x - p", 0).equal("x", 1);
        solve(perturbed(model, 1, 2), "run_sens=yes").assertSolved().assertSays("There is no estimate");
        assertFalse(answer().suffixes().containsKey(ESTIMATE));
    }

    @Test
    void aValleyOfSolutionsIsNamed() throws IOException {
        double[] estimate = estimate(perturbed(new Model("p", "x", "y").minimise("(x + y - p)^2"), 1, 2));
        assertEquals(2, estimate[1] + estimate[2], CLOSE);
        answer().assertSays("degenerate", "nothing to move x, y");
    }

    /** A parabola through three years: raising the middle value by 1 adds 1 - (t - 2000)² / 100. */
    @Test
    void anIllConditionedMinimumIsNotDamped() throws IOException {
        String fit = Model.sum(3, k -> {
            int t = 1990 + 10 * k;
            return "(a + " + t + "*b + " + t * t + "*c" + (k == 1 ? " - p" : "") + ")^2";
        });
        double[] estimate = estimate(perturbed(new Model("p", "a", "b", "c").minimise(fit), 0, 1));
        assertEquals(-39999, estimate[1] - answer().x()[1], 10);
        answer().assertSays("ill-conditioned");
    }

    @Test
    void aSingularMinimumIsNamed() throws IOException {
        estimate(perturbed(
                new Model("p", "x", "y").minimise("(x - p)^4 + (y - p)^2").start(1, 3, 3), 1, 2));
        answer().assertSays("degenerate", "singular in x,");
    }

    @Test
    void eachStepStartsFromTheSolutionAndAFixedVariableIsAParameter() throws IOException {
        Model model = new Model("p", "x")
                .equal("x^2 - p", 0)
                .equal("p", 4)
                .bounds(0, 4, 4)
                .start(4, 1)
                .suffix(VARIABLES, "sens_state_1", 1)
                .suffix(VARIABLES, "sens_state_value_1", 5)
                .suffix(VARIABLES, "sens_state_2", 1);
        assertClose(estimate(model, "n_sens_steps=3"), 5, 2.25);
        assertClose(answer().assertSays("step 3 is left out").suffixes().get("sens_sol_state_2"), 0, 1);
    }

    @Test
    void integersStayAndAKinkOrAFailureGivesNothing() throws IOException {
        assertClose(
                estimate(perturbed(
                        new Model("p", "x", "k")
                                .minimise("(x - p - k)^2 + (k - p)^2")
                                .integers(1),
                        1.2,
                        1.3)),
                1.3,
                2.3,
                1);
        answer().assertSays("only while the integers");

        solve(perturbed(new Model("p", "x").minimise("abs(x - p) + x/2"), 1, 2), "run_sens=yes")
                .assertSolved()
                .assertSays("no sensitivities", "kink");
        solve(perturbed(clipped(), 1, 2), "run_sens=yes", "max_iter=0")
                .assertCode(400)
                .assertSays("no sensitivities");
        assertFalse(answer().suffixes().containsKey(ESTIMATE));
    }

    @Test
    void aParameterThatNothingHoldsIsRefused() throws IOException {
        call(clipped().suffix(VARIABLES, "sens_state_1", 1), "run_sens=yes")
                .assertRefused("model.nl", "nothing holds the parameter p");
        call(
                        perturbed(clipped().atMost("p", 3).rowNames("cap"), 1, 2)
                                .suffix(ROWS, "sens_init_constr", 1),
                        "run_sens=yes")
                .assertRefused("cap", "not an equality");
    }

    private static Model plane(double... independent) {
        return new Model("a", "b", "c")
                .minimise("(a - 1)^2 + (b - 2)^2 + (c - 3)^2")
                .equal("a + 2*b + 3*c", 0)
                .suffix(VARIABLES, "red_hessian", independent);
    }

    /** The start is the solution, and the suffix puts c before b. */
    @Test
    void theReducedHessianIsInTheLogAndTheReport() throws IOException {
        Path report = folder.resolve("report.json");
        call(plane(0, 2, 1), "compute_red_hessian=yes", "report=" + report).assertPrinted("reduced Hessian in c, b");
        double[] printed = last.linesWith("RedHessian unscaled[").stream()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf('=') + 1)))
                .toArray();
        assertClose(printed, 5 / 28.0, -3 / 14.0, 5 / 14.0);

        String json = Files.readString(report);
        String matrices = json.substring(json.indexOf("\"matrix\""), json.indexOf("\"notes\""));
        double[] numbers = Pattern.compile("-?\\d[\\d.E-]*")
                .matcher(matrices)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
        assertClose(numbers, 20, 12, 12, 10, 5 / 28.0, -3 / 14.0, -3 / 14.0, 5 / 14.0);
    }

    @Test
    void aReducedHessianThatDoesNotExistIsNotMadeUp() throws IOException {
        solve(plane(1, 2, 3), "compute_red_hessian=yes").assertSays("only its inverse exists");
        solve(
                        new Model("a", "b").minimise("(a + b - 1)^2").suffix(VARIABLES, "red_hessian", 1, 2),
                        "compute_red_hessian=yes")
                .assertSays("has no inverse");
        assertEquals(List.of(), last.linesWith("RedHessian"));
    }
}
