package org.jalsolve.solve.judge;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;
import org.jalsolve.model.interval.Circuit;
import org.jalsolve.model.interval.RowSlack;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.evidence.DualBound;
import org.jalsolve.solve.evidence.IntegerRay;
import org.jalsolve.solve.judge.Bound.Grade;
import org.jalsolve.solve.metric.Slopes;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.result.Cutoff;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.Tolerances;

/**
 * The judge's work for a tree: which points may be its answer, what a local solve says about a node, and what the best
 * point is in the end. It serves one thread at a time.
 */
public final class SearchJudge {
    /** A solution to reduced accuracy may miss a row by so many slacks. */
    private static final double ACCEPTABLE_SLACKS = 10;

    /** Up to this gap, the multipliers show that a violation has bought nothing. */
    private static final double BUYS_NOTHING = 1e-5;

    private static final double ROUNDING = 1e-15;

    private static final Set<Operator> CAN_UNDERFLOW =
            Set.of(Operator.EXP, Operator.POWER, Operator.MULTIPLY, Operator.DIVIDE);

    private final Form user;
    private final Problem problem;
    private final Discrete discrete;
    private final Tolerances tolerances;
    private final Judge judge;

    public SearchJudge(Form user, Settings settings) {
        this.user = user;
        problem = user.problem();
        discrete = user.model().discrete();
        tolerances = settings.attempt().tolerances();
        judge = new Judge(user, settings, false);
    }

    /** With discrete choices a slight violation can buy much, so the slack is no more than an answer may have. */
    public RowSlack slack() {
        return discrete.isEmpty()
                ? RowSlack.usual(problem.m())
                : new RowSlack(
                        Arrays.stream(user.metric().rows())
                                .map(size -> min(1, size))
                                .toArray(),
                        tolerances.excess());
    }

    /** Whether the point keeps the rows as well as a solution must, and the discrete conditions exactly. */
    public boolean admits(Verdict verdict) {
        return keepsRows(verdict)
                && Vectors.normInf(discrete.violations(verdict.solution().x())) == 0
                && (discrete.isEmpty()
                        || verdict.quality() == Quality.UNBOUNDED
                        || !hidesViolation(verdict.solution(), verdict.errors().gap() <= BUYS_NOTHING));
    }

    private boolean keepsRows(Verdict verdict) {
        if (!verdict.quality().isFeasible() || !Double.isFinite(verdict.objective())) {
            return false;
        }
        if (verdict.quality() == Quality.OPTIMAL || verdict.quality() == Quality.UNBOUNDED) {
            return true;
        }
        Audit audit = judge.audit(
                problem.variables(), verdict.solution().x(), verdict.solution().y());
        return audit.qualityByViolation().isSolved() && audit.excess() <= tolerances.excess();
    }

    /**
     * A point may miss a row by a share of its continuous terms; those of integers are exact. It gets the slack too
     * only if that is known to be harmless: a flow of 1e-11 past a closed valve may be worth much.
     */
    private boolean hidesViolation(Solution at, boolean isHarmless) {
        if (problem.rows().violation(at.rows()) == 0) {
            return false;
        }
        RowSlack slack = slack();
        Slopes slopes = Slopes.of(problem, at.x());
        Pattern pattern = slopes.pattern();
        boolean[] integer = discrete.integrality(problem.n());
        for (int i = 0; i < problem.m(); i++) {
            double bound = problem.rows().nearest(i, at.rows()[i]);
            double allowed = isHarmless ? ACCEPTABLE_SLACKS * slack.at(i, bound) : ROUNDING * abs(bound);
            for (int p = pattern.start()[i]; p < pattern.start()[i + 1]; p++) {
                int j = pattern.index()[p];
                allowed += (integer[j] ? ROUNDING : RowSlack.RELATIVE) * abs(slopes.jacobian()[p] * at.x()[j]);
            }
            if (problem.rows().excess(i, at.rows()[i]) > allowed) {
                return true;
            }
        }
        return false;
    }

    /** By how much rounding may have flattered the point's cost. Far out, cancellation can do that. */
    public double flattery(Verdict verdict) {
        double[] x = verdict.solution().x();
        double sign = problem.goal().sign();
        return Circuit.objectiveOver(user.model().functions().orElseThrow(), new Bounds(x, x))
                        .times(sign)
                        .hi()
                - sign * verdict.objective();
    }

    /** What a point without multipliers is. Its integers are rounded first. */
    public Verdict examineRounded(double[] x) {
        Bounds own = problem.variables();
        Bounds fixed = discrete.fixedAt(own.projected(x), own);
        Solution at = judge.examine(fixed.firstEmpty() < 0 ? fixed : own, x).solution();
        return Judge.bare(at.withErrors(
                Errors.ofViolation(max(at.errors().violation(), Vectors.normInf(discrete.violations(at.x()))))));
    }

    /** The verdict on a point from which these steps, whole in the integers, may lead to ever lower costs. */
    public Verdict examineRay(Verdict from, double[] steps) {
        // A ray is not checked against complementarity conditions.
        return !user.model().hasComplementarity()
                        && admits(from)
                        && new IntegerRay(user.model(), user.metric())
                                .escapes(from.solution().x(), steps)
                ? Judge.verdict(
                        Quality.UNBOUNDED,
                        from.solution(),
                        "The objective improves without limit along a ray from this point, with whole steps in the integers.")
                : from;
    }

    /** What the verdict of a local solve says about all of its box. */
    public Bound examineSolve(Verdict verdict, boolean isConvex) {
        Grade grade = isConvex ? Grade.CONVEX : Grade.LOCAL;
        double cost = problem.goal().sign() * verdict.objective();
        if (verdict.quality().isSolved()) {
            return new Bound(cost - verdict.errors().gap() * max(user.metric().objectiveUnit(), abs(cost)), grade);
        }
        return switch (verdict.quality()) {
            case PROVED_INFEASIBLE -> new Bound(Double.POSITIVE_INFINITY, Grade.PROVED);
            case LINEARLY_INFEASIBLE -> new Bound(Double.POSITIVE_INFINITY, grade);
            // That no small move helps says nothing about a long one, even on a convex model.
            case LOCALLY_INFEASIBLE -> new Bound(Double.POSITIVE_INFINITY, Grade.LOCAL);
            default -> Bound.NONE;
        };
    }

    /** The same where all discrete choices are fixed, which may decide the cost whatever the solve has left undone. */
    public Bound examineLeaf(Verdict verdict, boolean isConvex) {
        return user.model().hasIntegerObjective() && admits(verdict)
                ? new Bound(problem.goal().sign() * verdict.objective(), Grade.PROVED)
                : examineSolve(verdict, isConvex);
    }

    /** What any point's multipliers say about a box in which the model is convex. */
    public Bound examineMultipliers(Solution at, Bounds box) {
        if (!Double.isFinite(at.objective())) {
            return Bound.NONE;
        }
        DualBound dual = DualBound.of(problem.within(box), at, at.y());
        double cost = problem.goal().sign() * at.objective();
        return new Bound(
                dual.excludes() ? Double.POSITIVE_INFINITY : dual.leastCost(cost),
                dual.refutes() ? Grade.PROVED : Grade.CONVEX);
    }

    /** Repeats the test on which the solve of a model that may not be convex has ended early. */
    public Bound examineEarlyEnd(Solution at, Bounds box, Cutoff early) {
        DualBound dual = DualBound.of(problem.within(box), at, at.y());
        return dual.seemsCutOff(problem.goal().sign() * at.objective(), early)
                ? new Bound(early.cost(), Grade.LOCAL)
                : Bound.NONE;
    }

    /** The bound on a box that is one point. */
    public Bound examinePoint(double[] x) {
        Verdict verdict = judge.examine(new Bounds(x, x), x);
        if (verdict.quality() == Quality.UNDEFINED
                && user.model()
                        .functions()
                        .filter(all -> leavesRange(all.graph(), x))
                        .isPresent()) {
            return Bound.NONE;
        }
        boolean holds = keepsRows(verdict) && !hidesViolation(verdict.solution(), true);
        return new Bound(holds ? problem.goal().sign() * verdict.objective() : Double.POSITIVE_INFINITY, Grade.PROVED);
    }

    /** Whether some operation overflows or underflows at x, where the true model may well be defined. */
    private static boolean leavesRange(Graph graph, double[] x) {
        double[] values = graph.valuesAt(x);
        return IntStream.range(x.length, graph.size())
                .filter(v ->
                        Double.isInfinite(values[v]) || (values[v] == 0 && CAN_UNDERFLOW.contains(graph.operator(v))))
                .anyMatch(v -> IntStream.range(0, graph.operator(v).arity())
                        .mapToDouble(k -> values[graph.operand(v, k)])
                        .allMatch(operand -> operand != 0 && Double.isFinite(operand)));
    }

    /**
     * What the best point of a search is, now that the search has bounded all the others.
     *
     * @param allowedGap how far below the best point's cost the bound may lie
     */
    public Verdict conclude(Verdict best, Bound bound, double allowedGap) {
        if (bound.reaches(Double.POSITIVE_INFINITY)) {
            return best.quality().isSolved() || admits(best) ? best : infeasible(best, bound.grade() == Grade.PROVED);
        }
        boolean isGlobal = bound.grade() != Grade.LOCAL
                && best.quality() != Quality.UNBOUNDED
                && problem.goal().sign() * best.objective() - bound.cost() <= allowedGap
                && admits(best);
        return isGlobal
                ? Judge.verdict(
                        Quality.GLOBALLY_OPTIMAL,
                        best.solution(),
                        best.quality().isSolved() ? "" : "The point is feasible, but did not pass the KKT test.")
                : best;
    }

    /** The verdict on a model of which a part has been judged infeasible. */
    public static Verdict withoutPoint(Verdict best, boolean isProved) {
        return best.quality().isFeasible() ? best : infeasible(best, isProved);
    }

    private static Verdict infeasible(Verdict best, boolean isProved) {
        return best.quality().isInfeasible() && !isProved
                ? best
                : Judge.verdict(isProved ? Quality.PROVED_INFEASIBLE : Quality.LOCALLY_INFEASIBLE, best.solution(), "");
    }
}
