package org.jalsolve.search.outer;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jalsolve.model.convexity.Epigraph;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.propagation.Implication;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.lp.Row;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Linear bounds from below on the convex terms of an epigraph. A term in one integer gets the chord between two
 * neighbouring whole numbers. One in a variable that a binary switches off gets the tangent of its perspective (Frangioni
 * and Gentile, Mathematical Programming 106, 2006). Any other gets its tangent.
 */
final class Tangents {
    /** Where a term has no slope, or too steep a one, its tangent is taken these shares of the way to a point inside. */
    private static final double[] RETREATS = {1e-10, 1e-5, 1e-3, 0.03, 0.3, 0.7, 1};

    private static final double STEEPEST = 1e6;

    /** A violation counts in relation to the term's value, or to this share of its column's size if that is more. */
    private static final double LEAST_SIZE = 1e-2;

    private static final double NEAR = 0.3;
    private static final double LEAST_SHARE = 1e-6;

    /** At this value of the binary, the variable can only be at rest. */
    private record Switch(int binary, int off, double rest) {
        double share(double[] x) {
            return off == 0 ? x[binary] : 1 - x[binary];
        }
    }

    private final Epigraph epigraph;
    private final Tape tape;
    private final Pattern pattern;
    private final Bounds box;
    private final boolean[] integer;

    /** Marks the variables whose terms have no other variable. */
    private final boolean[] isAlone;

    private final List<List<Switch>> switches = new ArrayList<>();
    private final Inequality cut;
    private final double[] values;
    private final double[] slopes;
    private final double[] gradient;

    /** Each term's value with its variable at rest. */
    private final double[] resting;

    Tangents(Epigraph epigraph, Discrete discrete, Bounds box, List<Implication> implications) {
        this.epigraph = epigraph;
        this.box = box;
        tape = new Tape(epigraph.terms());
        pattern = tape.jacobianPattern();
        integer = discrete.integrality(box.size());
        cut = new Inequality(box);
        values = new double[pattern.rows()];
        slopes = new double[pattern.size()];
        gradient = new double[box.size()];
        isAlone = new boolean[box.size()];
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < values.length; k++) {
                for (int p = pattern.start()[k]; p < pattern.start()[k + 1]; p++) {
                    isAlone[pattern.index()[p]] = pass == 0 || (isAlone[pattern.index()[p]] && pattern.length(k) == 1);
                }
            }
        }
        Stream.generate(ArrayList<Switch>::new).limit(box.size()).forEach(switches::add);
        implications.forEach(this::findSwitch);
        double[] atRest = box.projected(gradient);
        Arrays.setAll(
                atRest,
                j -> switches.get(j).isEmpty()
                        ? atRest[j]
                        : switches.get(j).get(0).rest());
        resting = new double[values.length];
        tape.values(atRest, resting);
    }

    private void findSwitch(Implication implied) {
        int j = implied.variable();
        List<Switch> known = switches.get(j);
        for (int off = 0; off <= 1 && isAlone[j] && !integer[j]; off++) {
            double rest = implied.lower(off);
            if (rest == implied.upper(off)
                    && box.excess(j, rest) == 0
                    && (known.isEmpty() || known.get(0).rest() == rest)) {
                known.add(new Switch(implied.binary(), off, rest));
            }
        }
    }

    /** The most variables of any term. */
    static int widestTerm(Epigraph epigraph) {
        Pattern terms = new Tape(epigraph.terms()).jacobianPattern();
        return IntStream.range(0, terms.rows()).map(terms::length).max().orElse(0);
    }

    /** The variable of a term that has one and shares it with no wider term, or -1. */
    private int variableOf(int k) {
        return pattern.length(k) == 1 && isAlone[pattern.index()[pattern.start()[k]]]
                ? pattern.index()[pattern.start()[k]]
                : -1;
    }

    /** For each term that is switched off, rows that hold its column to the term's value at rest. */
    List<Row> switchingRows() {
        List<Row> rows = new ArrayList<>();
        double[] ones = Vectors.filled(box.size(), 1.0);
        for (int k = 0; k < values.length; k++) {
            int j = variableOf(k);
            int t = epigraph.termColumns()[k];
            for (int sign = -1; sign <= 1 && j >= 0 && !switches.get(j).isEmpty(); sign += 2) {
                double reach = sign * (box.against(t, -sign) - resting[k]);
                if (Double.isFinite(reach)) {
                    cut.add(t, sign);
                    cut.addToSide(sign * resting[k]);
                    addShare(switches.get(j).get(0), -reach);
                    rows.add(cut.finish(ones));
                }
            }
        }
        return rows;
    }

    private void addShare(Switch by, double coefficient) {
        cut.add(by.binary(), by.off() == 0 ? coefficient : -coefficient);
        cut.addToSide(by.off() == 0 ? 0 : -coefficient);
    }

    /**
     * The cuts at x that it violates by more than this share.
     *
     * @param inside a point at which all terms have slopes
     */
    List<Row> separate(double[] x, double[] inside, double[] sizes, double tolerance) {
        List<Row> rows = new ArrayList<>();
        if (values.length == 0) {
            return rows;
        }
        double[] aim = x.clone();
        double[] next = x.clone();
        @Nullable Switch[] chosen = new Switch[x.length];
        for (int j = 0; j < x.length; j++) {
            if (isAlone[j] && integer[j] && !box.isEquality(j)) {
                aim[j] = Vectors.clamp(Math.floor(x[j]), box.lower()[j], box.upper()[j] - 1);
                next[j] = aim[j] + 1;
            }
            for (Switch by : switches.get(j)) {
                Switch best = chosen[j];
                if (best == null || by.share(x) < best.share(x)) {
                    chosen[j] = by;
                    aim[j] = box.nearest(j, by.rest() + (x[j] - by.rest()) / max(LEAST_SHARE, by.share(x)));
                }
            }
        }
        boolean[] isDone = new boolean[values.length];
        Consumer<Row> keep = row -> {
            double t = x[row.index().length == 0 ? 0 : row.index()[0]];
            if (row.index().length > 0
                    && row.excess(x)
                            > tolerance * max(abs(t) + max(0, row.excess(x)), LEAST_SIZE * sizes[row.index()[0]])) {
                rows.add(row);
            }
        };
        int left = values.length - chords(aim, next, sizes, isDone, keep);
        for (int round = 0; round < RETREATS.length && left > 0; round++) {
            double[] at = new double[x.length];
            double share = RETREATS[round];
            Arrays.setAll(at, j -> box.nearest(j, aim[j] + share * (inside[j] - aim[j])));
            tape.values(at, values);
            tape.derivatives(at, gradient, slopes);
            for (int k = 0; k < values.length; k++) {
                if (!isDone[k] && isUsable(k, sizes, share == 1 ? Double.MAX_VALUE : STEEPEST)) {
                    isDone[k] = true;
                    left--;
                    keep.accept(tangent(k, at, variableOf(k) < 0 ? null : chosen[variableOf(k)], sizes));
                }
            }
        }
        return rows;
    }

    /** For each term, its value at this point or its change over a part of its variables' sizes, whichever is larger. */
    double[] sizesNear(double[] at, double[] sizes) {
        double[] moved = new double[at.length];
        for (int j = 0; j < at.length; j++) {
            double above = box.upper()[j] - at[j];
            moved[j] = box.nearest(j, at[j] + (above >= at[j] - box.lower()[j] ? NEAR : -NEAR) * sizes[j]);
        }
        double[] there = new double[values.length];
        tape.values(at, values);
        tape.values(moved, there);
        Arrays.setAll(
                there, k -> Double.isFinite(there[k] - values[k]) ? max(abs(values[k]), abs(there[k] - values[k])) : 0);
        return there;
    }

    /** Returns how many terms it has dealt with. */
    private int chords(double[] below, double[] above, double[] sizes, boolean[] isDone, Consumer<Row> sink) {
        int count = 0;
        double[] higher = new double[values.length];
        boolean isEvaluated = false;
        for (int k = 0; k < values.length; k++) {
            int j = variableOf(k);
            if (j < 0 || !integer[j] || box.isEquality(j)) {
                continue;
            }
            if (!isEvaluated) {
                isEvaluated = true;
                tape.values(below, values);
                tape.values(above, higher);
            }
            double slope = higher[k] - values[k];
            if (abs(slope) <= STEEPEST * sizes[epigraph.termColumns()[k]]) {
                cut.add(epigraph.termColumns()[k], -1);
                cut.add(j, higher[k]);
                cut.add(j, -values[k]);
                cut.addToSide(higher[k] * below[j]);
                cut.addToSide(-values[k] * above[j]);
                sink.accept(cut.finish(sizes));
                isDone[k] = true;
                count++;
            }
        }
        return count;
    }

    private boolean isUsable(int k, double[] sizes, double steepest) {
        for (int p = pattern.start()[k]; p < pattern.start()[k + 1]; p++) {
            int j = pattern.index()[p];
            slopes[p] = box.isEquality(j) ? 0 : slopes[p];
            if (!(abs(slopes[p]) * sizes[j] / sizes[epigraph.termColumns()[k]] <= steepest)) {
                return false;
            }
        }
        return Double.isFinite(values[k]);
    }

    /** With a switch, the tangent is raised to the term's value at rest as the binary goes off. */
    private Row tangent(int k, double[] at, @Nullable Switch by, double[] sizes) {
        cut.add(epigraph.termColumns()[k], -1);
        cut.addToSide(-values[k]);
        for (int p = pattern.start()[k]; p < pattern.start()[k + 1]; p++) {
            cut.add(pattern.index()[p], slopes[p]);
            cut.addToSide(slopes[p] * at[pattern.index()[p]]);
        }
        if (by != null && Double.isFinite(resting[k])) {
            double lack = max(0, resting[k] - values[k] - slopes[pattern.start()[k]] * (by.rest() - at[variableOf(k)]));
            addShare(by, -lack);
            cut.addToSide(-lack);
        }
        return cut.finish(sizes);
    }
}
