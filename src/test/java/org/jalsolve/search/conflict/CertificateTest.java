package org.jalsolve.search.conflict;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Searches;
import org.jalsolve.solve.result.Findings.Member;
import org.jalsolve.solve.result.Findings.Side;
import org.jalsolve.solve.result.Result;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

/** What is read from the certificate: the limits in the way, and conflicts too large to be searched. */
class CertificateTest {
    private static final int STAGES = 80;
    private static final int DOSE = STAGES + 1;

    /**
     * A ring of stages, each of which takes out some impurity by the dose. The ring keeps propagation from a proof. Even
     * the largest dose leaves more than is allowed, and another limit and another part of the model have room.
     */
    private static Model purifier() {
        List<String> variables = new ArrayList<>();
        IntStream.rangeClosed(0, STAGES).forEach(k -> variables.add("c" + k));
        variables.addAll(List.of("dose", "cost"));
        Model model = new Model(variables.toArray(String[]::new)).minimise("cost");
        List<String> rows = new ArrayList<>();
        for (int k = 0; k < STAGES; k++) {
            model.equal("c" + (k + 1) + " - c" + k + " + 0.01 * dose * tanh(c" + k + ")", 0);
            rows.add("plant." + (k < 50 ? "first" : "second") + ".balance[" + k + "]");
        }
        model.equal("c0 - 0.5 * c" + STAGES, 1)
                .equal("cost - dose^2", 0)
                .atMost("cost + c0", 500)
                .atMost("c" + STAGES + " + c0", 1.5);
        rows.addAll(List.of("plant.mixer", "price", "budget", "purity", "total"));
        return model.bounds(DOSE, 0, 1).start(Vectors.filled(STAGES + 3, 0.9)).rowNames(rows.toArray(String[]::new));
    }

    private static Result solve(Model model, String phrases) {
        return Searches.solveWithoutExpressions(model, Solves.options(phrases));
    }

    @Test
    void theLimitsThatPressAreNamedAndNoOthers() {
        Result result = solve(purifier(), "");
        assertTrue(
                result.reason().startsWith("Limits in the way: constraint purity <= 1.5, variable dose <= 1.\n"),
                result.reason());
    }

    @Test
    void equationsThatNeedNoLimitAreNamedAsSuch() {
        Model model = new Model(3)
                .minimise("x2^2")
                .equal("x0^2 + x1^2", 1)
                .equal("x0 + x1", 3)
                .box(-9, 9)
                .rowNames("ring", "line", "f");
        String reason = solve(model, "").reason();
        assertTrue(reason.contains("with no limit in their way: ring, line."), reason);
    }

    @Test
    void aLargeConflictHasItsLimitsFirstAndItsEquationsByBlock() {
        Result result = solve(purifier(), "iisfind=yes");
        List<Member> members = result.findings().conflict().orElseThrow().members();
        assertEquals(
                List.of(new Member(true, STAGES + 3, Side.UPPER), new Member(false, DOSE, Side.UPPER)),
                members.subList(0, 2));
        assertArrayEquals(
                IntStream.rangeClosed(0, STAGES).toArray(),
                members.stream().skip(2).mapToInt(Member::index).sorted().toArray());
        assertTrue(result.reason().contains("; connected by 81 equations: plant.mixer, "), result.reason());
        assertTrue(result.reason().contains("78 more in plant.first (48), plant.second (30)."), result.reason());
        assertTrue(result.effort().iterations() < 2000, () -> result.effort().iterations() + " iterations");
    }

    /** The first link has many roots, and only the bound on x0 excludes the negative ones, far from where the solve ends. */
    @Test
    void aBoundWithoutWeightComesBackIfItAloneExcludesASolution() {
        Model model = new Model(STAGES)
                .equal("cos(x0)", 0)
                .atMost("x" + (STAGES - 1), 1)
                .bounds(0, -1, Model.INF);
        for (int k = 1; k < STAGES; k++) {
            model.equal("x" + k + " - x" + (k - 1), 0);
        }
        Result result = solve(model.start(Vectors.filled(STAGES, 1.5)), "iisfind=yes");
        assertTrue(
                result.findings().conflict().orElseThrow().members().contains(new Member(false, 0, Side.LOWER)),
                result.reason());
    }

    /** Every period has the same clash, and shares a variable with the next. */
    @Test
    void aSmallConflictIsFoundWithinALargeCertificate() {
        Model model = new Model(STAGES + 1);
        for (int k = 0; k < STAGES; k++) {
            model.atMost("x" + k + "^2 + x" + (k + 1) + "^2", 1).atLeast("x" + k + " + x" + (k + 1), 1.5);
        }
        Result result = Searches.solve(model, Solves.options("iisfind=yes"));
        assertEquals(2, result.findings().conflict().orElseThrow().members().size(), result.reason());
    }

    @Test
    void ofTwoSeparateConflictsOneIsGiven() {
        Model model = new Model(2 * STAGES);
        for (int first : new int[] {0, STAGES}) {
            model.atLeast("sinh(x" + first + ")", 1).atMost("x" + (first + STAGES - 1), 0);
            for (int k = first + 1; k < first + STAGES; k++) {
                model.equal("x" + k + " - x" + (k - 1), 0);
            }
        }
        assertEquals(
                STAGES + 1,
                solve(model, "iisfind=yes")
                        .findings()
                        .conflict()
                        .orElseThrow()
                        .members()
                        .size());
    }
}
