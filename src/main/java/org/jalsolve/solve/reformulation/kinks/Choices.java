package org.jalsolve.solve.reformulation.kinks;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.model.expr.Operator;

/**
 * A continuous if is, near its kink, the larger or the smaller of its branches. Which of the two is guessed from sample
 * points, so a solution of the rewritten model needs a check on the user's.
 */
final class Choices {
    private static final int SAMPLES = 24;

    /** The samples lie from this far off, relative to each entry or to 1, to 2^11 times as far. */
    private static final double NEAREST = 1e-3;

    /** Branches this near to each other, relative to their size or to 1, are tied. */
    private static final double TIED = 1e-6;

    private final Kinks kinks;
    private final Operator[] guesses;

    Choices(Kinks kinks, double[] x) {
        this.kinks = kinks;
        guesses = guesses(kinks, x);
    }

    /** Whether the guesses are right around x. Branches may also cross far from where the condition turns. */
    boolean holdAt(double[] x) {
        Graph graph = kinks.functions.graph();
        double[] values = graph.valuesAt(x);
        for (int v = 0; v < guesses.length; v++) {
            if (guesses[v] != Operator.IF) {
                double a = values[graph.operand(v, 1)];
                double b = values[graph.operand(v, 2)];
                boolean tied = abs(a - b) <= TIED * max(1, abs(a));
                if (!(guesses[v].value(a, b, b) == values[v] && !tied) && !(tied && kinks.isAt(v, values))) {
                    return false;
                }
            }
        }
        return true;
    }

    Functions rewritten() {
        Graph source = kinks.functions.graph();
        Graph graph = new Graph(source.variables(), source.size() - source.variables());
        int[] image = new int[source.size()];
        for (int v = 0; v < image.length; v++) {
            image[v] = v < source.variables()
                    ? v
                    : guesses[v] == Operator.IF
                            ? graph.copy(source, v, image)
                            : graph.add(guesses[v], image[source.operand(v, 1)], image[source.operand(v, 2)]);
        }
        int[] roots = kinks.functions.roots().clone();
        for (int i = 0; i < roots.length; i++) {
            roots[i] = image[roots[i]];
        }
        return kinks.functions.with(graph, roots, kinks.functions.linear(), kinks.functions.coefficients());
    }

    /** MAX or MIN for a node that has been so at all samples until both its branches were seen, and otherwise IF. */
    private static Operator[] guesses(Kinks kinks, double[] x) {
        Graph graph = kinks.functions.graph();
        Operator[] guesses = new Operator[graph.size()];
        Arrays.fill(guesses, Operator.IF);
        int[] firstOrder = new int[graph.size()];
        boolean[] firstCondition = new boolean[graph.size()];
        boolean[] settled = new boolean[graph.size()];
        SplittableRandom random = new SplittableRandom(1);
        double[] move = new double[x.length];
        for (int k = 0; k < SAMPLES; k++) {
            double[] sample = x.clone();
            for (int j = 0; j < x.length; j++) {
                move[j] = k % 2 == 1
                        ? -move[j]
                        : Math.scalb(NEAREST, k / 2) * max(1, abs(x[j])) * random.nextDouble(-1, 1);
                sample[j] += move[j];
            }
            double[] values = graph.valuesAt(sample);
            for (int v = 0; v < guesses.length; v++) {
                if (kinks.kind(v) != Kinks.Kind.CHOICE || settled[v]) {
                    continue;
                }
                boolean condition = values[graph.operand(v, 0)] != 0;
                int order = (int) Math.signum(values[v] - values[graph.operand(v, condition ? 2 : 1)]);
                if (firstOrder[v] == 0) {
                    firstOrder[v] = order;
                    firstCondition[v] = condition;
                } else if (order == -firstOrder[v] || (order != 0 && condition != firstCondition[v])) {
                    settled[v] = true;
                    guesses[v] = order != firstOrder[v] ? Operator.IF : order > 0 ? Operator.MAX : Operator.MIN;
                }
            }
        }
        return guesses;
    }
}
