package org.jalsolve.search.outer;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.numerics.lp.DualSimplex;
import org.jalsolve.numerics.lp.Row;

/** One round of cuts that use the integers: implied bounds, and roundings of the tableau and of short paths of rows. */
final class Separation {
    private static final int MOST_CUTS = 100;
    private static final int MOST_TABLEAU_ROWS = 100;
    private static final int LONGEST_PATH = 6;

    /** A cut may have so many entries, and one more for every ten columns. */
    private static final int LONGEST_CUT = 50;

    /** A cut lies at least so far beyond the point, in the columns' sizes. */
    private static final double LEAST_DEPTH = 1e-4;

    /** The cosine beyond which a cut only repeats a deeper one. */
    private static final double PARALLEL = 0.9;

    private static final double WIDEST_RANGE = 1e6;
    private static final double TIGHT = 1e-6;

    private record Found(Row row, double norm, double depth) {}

    private final LinearModel model;
    private final DualSimplex program;
    private final double[] sizes;
    private final double[] x;
    private final VariableBounds limits;
    private final RoundingCut rounding;
    private final RowSum sum;
    private final List<Found> found = new ArrayList<>();

    /** The program has just been solved within the model's own box. */
    Separation(LinearModel model, DualSimplex program, double[] sizes) {
        this.model = model;
        this.program = program;
        this.sizes = sizes;
        x = program.point();
        limits = new VariableBounds(model, sizes, x);
        rounding = new RoundingCut(model, limits, sizes, x);
        sum = new RowSum(x.length);
    }

    List<Row> cuts() {
        impliedBounds();
        tableau();
        paths();
        return deepest();
    }

    private void impliedBounds() {
        Inequality cut = new Inequality(model.box());
        for (int j = 0; j < x.length; j++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                VariableBounds.Limit bound = limits.on(j, direction);
                if (bound.binary() >= 0 && limits.distance(j, direction) < 0) {
                    cut.add(j, -direction);
                    cut.add(bound.binary(), direction * bound.slope());
                    cut.addToSide(-direction * bound.constant());
                    offer(cut.finish(sizes));
                }
            }
        }
    }

    private void tableau() {
        IntStream.range(0, x.length)
                .filter(j -> model.integer()[j] && Discrete.fraction(x[j]) > 0.01)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -Discrete.fraction(x[j])))
                .limit(MOST_TABLEAU_ROWS)
                .forEach(j -> {
                    double[] weights = program.tableauWeights(j);
                    for (int i = 0; i < weights.length; i++) {
                        if (weights[i] != 0) {
                            sum.add(program.row(i), weights[i]);
                        }
                    }
                    rounding.of(sum).ifPresent(this::offer);
                    sum.clear();
                });
    }

    /** From each tight row of the model, adds other tight rows that cancel the continuous variable furthest from its bounds. */
    private void paths() {
        List<List<Row>> rowsOf =
                Stream.<List<Row>>generate(ArrayList::new).limit(x.length).toList();
        List<Row> firsts = new ArrayList<>();
        for (int i = 0; i < program.rows(); i++) {
            Row row = program.row(i);
            if (row.excess(x) > -TIGHT * row.norm(sizes)) {
                Arrays.stream(row.index()).forEach(j -> rowsOf.get(j).add(row));
                if (i < model.rows().size()) {
                    firsts.add(row);
                }
            }
        }
        for (Row first : firsts) {
            sum.add(first, 1);
            Optional<Row> cut = rounding.of(sum);
            while (cut.isEmpty() && sum.rows.size() < LONGEST_PATH && extend(rowsOf)) {
                cut = rounding.of(sum);
            }
            cut.ifPresent(this::offer);
            sum.clear();
        }
    }

    private boolean extend(List<List<Row>> rowsOf) {
        Row best = null;
        int column = -1;
        double furthest = TIGHT;
        for (int k = 0; k < sum.terms.columns.size(); k++) {
            int j = sum.terms.columns.get(k);
            double distance = min(limits.distance(j, 1), limits.distance(j, -1)) / sizes[j];
            if (!model.integer()[j]
                    && distance > furthest
                    && abs(sum.terms.values[j]) > TIGHT * sum.terms.magnitudes[j]) {
                for (Row row : rowsOf.get(j)) {
                    boolean isShorter = best == null || column != j || row.index().length < best.index().length;
                    if (isShorter && row.coefficient(j) != 0 && !sum.rows.contains(row)) {
                        best = row;
                        column = j;
                        furthest = distance;
                    }
                }
            }
        }
        if (best != null) {
            sum.add(best, -sum.terms.values[column] / best.coefficient(column));
        }
        return best != null;
    }

    /** A long cut, or one with terms of very different sizes, would cost more than it gains. */
    private void offer(Row cut) {
        double norm = cut.norm(sizes);
        double depth = cut.excess(x) / norm;
        boolean isEven = IntStream.range(0, cut.index().length)
                .allMatch(p -> abs(cut.value()[p]) * sizes[cut.index()[p]] * WIDEST_RANGE > norm);
        if (depth > LEAST_DEPTH
                && norm > 0
                && cut.excess(x) > cut.slack()
                && isEven
                && cut.index().length <= LONGEST_CUT + x.length / 10) {
            found.add(new Found(cut, norm, depth));
        }
    }

    private List<Row> deepest() {
        found.sort(Comparator.comparingDouble(cut -> -cut.depth()));
        List<Found> chosen = new ArrayList<>();
        for (int k = 0; k < found.size() && chosen.size() < MOST_CUTS; k++) {
            Found cut = found.get(k);
            double[] direction = new double[x.length];
            for (int p = 0; p < cut.row().index().length; p++) {
                int j = cut.row().index()[p];
                direction[j] = cut.row().value()[p] * sizes[j] * sizes[j] / cut.norm();
            }
            if (chosen.stream().allMatch(other -> other.row().times(direction) < PARALLEL * other.norm())) {
                chosen.add(cut);
            }
        }
        return chosen.stream().map(Found::row).toList();
    }
}
