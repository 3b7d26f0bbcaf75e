package org.jalsolve.search.integer;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.LinearRows;
import org.jalsolve.model.expr.Selection;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.search.tree.Crew;
import org.jalsolve.search.tree.Relaxation;
import org.jalsolve.search.tree.Relaxed;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.search.tree.Worker;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Result;

/** Quick ways from a relaxed point to an integer one: rounding, diving and the feasibility pump. */
final class Heuristics {
    /** Each step of a dive fixes one integer, and one more for every so many that are fractional. */
    private static final int FRACTIONAL_A_FIXING = 10;

    private static final int PUMP_ROUNDS = 12;
    private static final int PUMP_ITERATIONS = 60;

    private final Crew crew;
    private final Root root;
    private final Relaxation relaxation;
    private final Discrete discrete;
    private final SplittableRandom random;

    Heuristics(Crew crew, Root root, SplittableRandom random) {
        this.crew = crew;
        this.random = random;
        this.root = root;
        relaxation = crew.relaxation();
        discrete = root.model().discrete();
    }

    /** Fixes the choices near x and solves for the rest. Tells whether that gives a better point. */
    boolean round(double[] x, Warm from) {
        return round(x, from, root.box());
    }

    private boolean round(double[] x, Warm from, Bounds box) {
        double cutoff = crew.incumbent.cutoff();
        return Rounding.fixAll(x, box, discrete, relaxation.propagation(), cutoff, crew.search.budget())
                .map(fixed -> relaxation.estimate(fixed, from, cutoff))
                .filter(found -> found.hasPoint() && !found.isPruned(cutoff))
                .map(found -> crew.incumbent.offer(
                        crew.worker().solveFixed(found.x(), found.warm().start())))
                .orElse(false);
    }

    /**
     * Fixes the surest integers and solves again, until none is fractional. After a dead end it tries one other value.
     *
     * @param upwards whether to round up from a lower bound. Switching a choice on decides more than switching it off
     */
    void dive(Relaxed from, boolean upwards) {
        Bounds box = root.box();
        Relaxed at = from;
        while (!crew.mustStop()) {
            double[] x = at.x();
            int[] fractional = Arrays.stream(Rounding.surestFirst(x, box, discrete, upwards))
                    .filter(j -> Discrete.fraction(x[j]) > Discrete.TOLERANCE)
                    .toArray();
            if (fractional.length == 0) {
                round(x, at.warm(), box);
                return;
            }
            double value = x[fractional[0]];

            double first = upwards && value - box.lower()[fractional[0]] < 1 ? Math.ceil(value) : Math.rint(value);
            Optional<Step> step = step(box, at, fractional, 1 + fractional.length / FRACTIONAL_A_FIXING, first);
            if (step.isEmpty()) {
                step = step(box, at, fractional, 1, first + Math.signum(value - first));
            }
            if (step.isEmpty()) {
                return;
            }
            box = step.get().box();
            at = step.get().relaxation();
        }
    }

    private record Step(Bounds box, Relaxed relaxation) {}

    private Optional<Step> step(Bounds given, Relaxed at, int[] fractional, int count, double first) {
        double cutoff = crew.incumbent.cutoff();
        Optional<Bounds> box = Rounding.fixOne(given, fractional[0], first, relaxation.propagation(), cutoff);
        for (int k = 1; k < count && Discrete.fraction(at.x()[fractional[k]]) < 0.3; k++) {
            int j = fractional[k];
            box = box.flatMap(left -> Rounding.fixOne(left, j, at.x()[j], relaxation.propagation(), cutoff));
        }
        return box.filter(left -> relaxation.propagation().narrow(left, cutoff))
                .map(left -> new Step(left, relaxation.estimate(left, at.warm(), cutoff)))
                .filter(step -> step.relaxation().isPromising(cutoff));
    }

    /**
     * The feasibility pump (Bonami and Gonçalves, Computational Optimization and Applications 51, 2012): rounds, finds
     * the feasible point nearest to that, and rounds again. Random thresholds keep it out of cycles.
     */
    void pump(Relaxed from) {
        if (!crew.search.taped() || crew.search.hasComplementarity()) {
            return;
        }
        Bounds box = root.box();
        Metric metric = crew.search.metric().withObjective(1);
        double[] x = from.x();
        for (int round = 0; round < PUMP_ROUNDS && !crew.mustStop(); round++) {
            double[] slopes = new double[x.length];
            for (int j : discrete.integers()) {
                double target = Math.floor(x[j] + random.nextDouble(0.2, 0.8));
                slopes[j] = (target <= box.lower()[j] ? 1 : target >= box.upper()[j] ? -1 : 0)
                        * random.nextDouble(0.5, 1.5);
            }
            Formulation nearest = withCost(slopes);
            Result found = crew.worker()
                    .run(
                            new LocalSolver(
                                    nearest,
                                    metric,
                                    Policy.NODE,
                                    crew.search.settings().onOneThread(),
                                    crew.search.budget()),
                            Worker.sizeOf(root.model()),
                            nearest.problem().variables(),
                            Start.at(x, nearest.problem().m()),
                            crew.search.silentAccount(PUMP_ITERATIONS));
            x = found.solution().x();
            if (!found.quality().isFeasible()
                    || round(x, new Warm(Start.at(x, nearest.problem().m())))) {
                return;
            }
        }
    }

    private Formulation withCost(double[] slopes) {
        Problem problem = root.model().problem();
        Functions given = root.model().functions().orElseThrow();
        Functions rows = Selection.of(given, IntStream.range(0, problem.m()).toArray(), true)
                .functions();
        LinearRows terms = new LinearRows(problem.n());
        for (int i = 0; i < problem.m(); i++) {
            terms.addRow(rows, i);
            terms.endRow();
        }
        for (int j : discrete.integers()) {
            terms.add(j, slopes[j]);
        }
        terms.endRow();
        Functions functions = rows.with(rows.graph(), rows.roots(), terms.pattern(), terms.coefficients());
        return Formulation.of(
                functions,
                Problem.Goal.MINIMISE,
                problem.variables(),
                problem.rows(),
                problem.start().x());
    }
}
