package org.jalsolve.search.integer;

import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.lp.DualSimplex;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.Fractions;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.Search;
import org.jalsolve.search.tree.Incumbent;
import org.jalsolve.solve.judge.SearchJudge;
import org.jalsolve.solve.metric.Slopes;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Termination;

/** Suggests directions with whole steps, along which the cost may fall without limit from an integer point. */
final class Rays {
    /** A direction is taken for a fraction to this tolerance, if its least step then has at most so many parts. */
    private static final double TOLERANCE = 1e-12;

    private static final long MOST_PARTS = 1_000_000;

    /** A step below this share of the largest, or of its unit, is none. */
    private static final double NEGLIGIBLE = 1e-11;

    /** The way to a far point is rounded to this longest step. */
    private static final double COARSE_STEP = 12;

    /** So many of its steps are also tried one longer and one shorter. */
    private static final int MOST_VARIED = 8;

    private final Search search;
    private final Problem problem;
    private final Root root;
    private final Discrete discrete;

    private final Incumbent incumbent;
    private final double[] far;

    /** The cutoff when it was last looked at, and how often it has fallen. */
    private double cutoff = Double.POSITIVE_INFINITY;

    private int gains;

    /** @param far where the root's relaxation ended */
    Rays(Search search, Root root, Incumbent incumbent, double[] far) {
        this.search = search;
        this.root = root;
        this.incumbent = incumbent;
        this.far = far;
        problem = search.problem();
        discrete = search.model().discrete();
    }

    /** Looks from the first incumbent, the second, the fourth and so on. */
    void follow() {
        if (incumbent.cutoff() < cutoff) {
            cutoff = incumbent.cutoff();
            if (Integer.bitCount(++gains) == 1) {
                followOnceMore();
            }
        }
    }

    void followOnceMore() {
        if (!incumbent.isUnbounded()
                && Arrays.stream(discrete.integers())
                        .anyMatch(j -> Double.isInfinite(
                                root.box().upper()[j] - root.box().lower()[j]))) {
            incumbent.best().flatMap(this::from).ifPresent(incumbent::offer);
        }
    }

    /** The result as an unbounded one, if the judge accepts some direction from its point. */
    private Optional<Result> from(Result point) {
        double[] x = point.solution().x();
        SearchJudge judge = search.judgeOf(search.model());
        return Stream.<Supplier<Stream<double[]>>>of(
                        () -> steepest(x, x, false).stream(),
                        () -> steepest(x, far, true).stream(),
                        () -> steepest(x, x, true).stream(),
                        () -> towards(x).stream().flatMap(this::withNeighbours))
                .flatMap(Supplier::get)
                .map(steps -> judge.examineRay(point.verdict(), steps))
                .filter(verdict -> verdict.quality() == Quality.UNBOUNDED)
                .findFirst()
                .map(verdict -> new Result(Termination.CONVERGED, verdict, point.effort()));
    }

    /** A vertex of the directions that no linearised row or bound ever stops, scaled up to whole steps. */
    private Optional<double[]> steepest(double[] origin, double[] at, boolean movesNonlinear) {
        Slopes slopes = Slopes.of(problem, at);
        double[] units = search.metric().variables().clone();
        Arrays.stream(discrete.integers()).forEach(j -> units[j] = 1);
        Bounds allowed = new Discrete(new int[0], new double[0], discrete.sets()).fixedAt(origin, problem.variables());
        Bounds moves = Bounds.none(problem.n());
        for (int j = 0; j < units.length; j++) {
            double reach = movesNonlinear || !root.linear().inNonlinear()[j] ? units[j] : 0;
            moves.narrow(
                    j,
                    Double.isFinite(allowed.lower()[j]) ? 0 : -reach,
                    Double.isFinite(allowed.upper()[j]) ? 0 : reach);
        }
        DualSimplex program = new DualSimplex(units);
        program.setBounds(moves.lower(), moves.upper());
        double[] cost = slopes.gradient();
        Vectors.scale(cost, problem.goal().sign());
        program.setCost(cost);
        rowsOf(slopes).forEach(program::add);
        if (program.solve(Double.POSITIVE_INFINITY, 10 * (problem.n() + problem.m())) != DualSimplex.Ending.OPTIMAL) {
            return Optional.empty();
        }
        double[] direction = program.point();
        Arrays.setAll(direction, j -> abs(direction[j]) > NEGLIGIBLE * units[j] ? direction[j] : 0);
        OptionalDouble step =
                Fractions.commonStep(Vectors.picked(direction, discrete.integers()), TOLERANCE, MOST_PARTS);
        return step.isPresent() && Vectors.dot(cost, direction) < 0
                ? Optional.of(inSteps(direction, step.getAsDouble()))
                : Optional.empty();
    }

    /** The linearised rows, with 0 for each side. */
    private List<Row> rowsOf(Slopes slopes) {

        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < problem.m(); i++) {
            rows.add(Row.of(
                    slopes.pattern(),
                    slopes.jacobian(),
                    i,
                    Double.isFinite(problem.rows().lower()[i]) ? 0 : Double.NEGATIVE_INFINITY,
                    Double.isFinite(problem.rows().upper()[i]) ? 0 : Double.POSITIVE_INFINITY,
                    0));
        }
        return rows;
    }

    /** Where the rows curve, only a direction from inside their cone can be checked, and this one may lie on its edge. */
    private Stream<double[]> withNeighbours(double[] steps) {
        Stream<double[]> others = Arrays.stream(discrete.integers())
                .filter(j -> steps[j] != 0)
                .limit(MOST_VARIED)
                .boxed()
                .flatMap(j -> Stream.of(-1, 1).map(change -> {
                    double[] other = steps.clone();
                    other[j] += change;
                    return other;
                }));
        return Stream.concat(Stream.of(steps), others);
    }

    private Optional<double[]> towards(double[] x) {
        double[] way = new double[x.length];
        Vectors.combine(far, -1, x, way);
        double longest = Vectors.normInf(Vectors.picked(way, discrete.integers()));
        return longest > 0 ? Optional.of(inSteps(way, longest / COARSE_STEP)) : Optional.empty();
    }

    private double[] inSteps(double[] direction, double step) {
        double[] steps = Arrays.stream(direction).map(entry -> entry / step).toArray();
        for (int j : discrete.integers()) {
            steps[j] = Math.rint(steps[j]);
        }
        return steps;
    }
}
