package org.jalsolve.search.integer;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.SplittableRandom;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.search.tree.Crew;
import org.jalsolve.search.tree.Relaxed;
import org.jalsolve.search.tree.Tactics;
import org.jalsolve.search.tree.Tree;
import org.jalsolve.search.tree.Warm;
import org.jalsolve.solve.result.Solution;

/** Looks for better points by small searches in which most integers keep their values in the incumbent. */
final class Neighbourhoods {
    private static final int MOST_NODES = 40;
    private static final int MOST_LINEAR_NODES = 200;

    /** The number of free integers grows by this factor after a search that ended, and shrinks after one that did not. */
    private static final double GROWTH = 1.25;

    private final Crew crew;
    private final Root root;
    private final Tactics tactics;
    private final SplittableRandom random;
    private final Starts starts;
    private final int[] integers;
    private final Pattern jacobian;
    private double size;
    private boolean wasExhausted;
    private long nextStart;

    Neighbourhoods(Crew crew, Root root, Tactics tactics, SplittableRandom random) {
        this.root = root;
        this.tactics = tactics;
        this.crew = crew;
        this.random = random;
        starts = new Starts(
                root.model().problem(), crew.search.settings().search().seed());
        nextStart = max(1, crew.search.settings().search().firstStart());
        integers = root.model().discrete().integers();
        jacobian = root.linear().rows();
        size = max(4, integers.length / 4.0);
    }

    /** Frees the integers on which a relaxation disagrees with the incumbent: RINS, after Danna, Rothberg and Le Pape (2005). */
    void between(Solution best, Relaxed relaxation) {
        boolean[] free = new boolean[best.x().length];
        for (int j : integers) {
            free[j] = abs(relaxation.x()[j] - best.x()[j]) > 0.1;
        }
        search(around(best, free), relaxation.warm());
    }

    /** Frees integers that share rows, found by a random walk. Without convexity the search may start anywhere. */
    void nearby(Solution best) {
        boolean[] free = new boolean[best.x().length];
        boolean[] integer = root.model().discrete().integrality(free.length);
        int count = 0;
        for (int step = 0, j = -1;
                integers.length > 0 && count < min(size, integers.length) && step < 50 * size;
                step++) {
            j = j < 0 || random.nextInt(20) == 0 ? integers[random.nextInt(integers.length)] : neighbour(j);
            if (j >= 0 && integer[j] && !free[j]) {
                free[j] = true;
                count++;
            }
        }
        search(around(best, free), new Warm(root.isConvex() ? best.asStart() : starts.get(nextStart++)));
        size = Vectors.clamp(wasExhausted ? size * GROWTH : size / GROWTH, 2, max(2, 0.8 * integers.length));
    }

    /** Searches the whole box from a random point, whose local minima may be others. */
    Start restart() {
        Start start = starts.get(nextStart++);
        search(root.box(), new Warm(start));
        return start;
    }

    /** A random variable of a random row of this one, or -1. */
    private int neighbour(int j) {
        Pattern columns = root.linear().columns();
        int rows = columns.length(j);
        if (rows == 0) {
            return -1;
        }
        int i = columns.index()[columns.start()[j] + random.nextInt(rows)];
        return jacobian.index()[random.nextInt(jacobian.start()[i], jacobian.start()[i + 1])];
    }

    private Bounds around(Solution best, boolean[] free) {
        Bounds box = root.box().copy();
        for (int j : integers) {
            if (!free[j]) {
                box.narrow(j, best.x()[j], best.x()[j]);
            }
        }
        return box;
    }

    /** A nonlinear solve repays a smaller model, and a linear program serves as it is. */
    private void search(Bounds box, Warm from) {
        wasExhausted = true;
        if (tactics.equals(Tactics.LINEAR)) {
            search(crew, box, from, MOST_LINEAR_NODES);
            return;
        }
        root.within(box, crew.incumbent.cutoff(), crew.worker())
                .ifPresent(part -> crew.lend(
                        part.box(),
                        worker -> new LocalRelaxation(worker, part),
                        small -> search(small, part.box(), from, MOST_NODES)));
    }

    private void search(Crew by, Bounds box, Warm from, int mostNodes) {
        Tree tree = new Tree(by, tactics.withoutTrials(), mostNodes, box, from, null);
        while (tree.goesOn()) {
            tree.advance();
        }
        wasExhausted = tree.openNodes() == 0;
    }
}
