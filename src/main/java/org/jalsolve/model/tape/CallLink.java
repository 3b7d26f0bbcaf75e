package org.jalsolve.model.tape;

import java.util.Arrays;
import org.jalsolve.model.expr.Call;
import org.jalsolve.model.expr.Graph;
import org.jalsolve.numerics.support.IntList;

/**
 * A link that is one call of an imported function. Each order of derivatives is asked for on its own, so that a
 * refusal spoils nothing of lower order, and only when an operand has changed, since a call may be costly.
 */
final class CallLink {
    private final Call call;
    private final int link;
    /** For each operand its entry of z, or -1 for a constant. */
    private final int[] inputs;
    /** The operands that have derivatives, and where each belongs among the functions' derivatives. */
    private final int[] varying;

    private final int[] slopeTargets;
    private final double[] operands;
    private final double[][] results = new double[3][0];
    private final boolean[] isCurrent = new boolean[3];

    /** The targets have an entry for each operand that varies. */
    CallLink(Call call, int link, Graph graph, Links links, int[] slopeTargets) {
        this.call = call;
        this.link = link;
        this.slopeTargets = slopeTargets;
        inputs = new int[call.operands().length];
        operands = new double[inputs.length];
        IntList found = new IntList();
        for (int k = 0; k < inputs.length; k++) {
            inputs[k] = links.inputOf(call.operands()[k]);
            operands[k] = inputs[k] < 0 ? graph.value(call.operands()[k]) : 0;
            if (call.varies(k)) {
                found.add(k);
            }
        }
        varying = found.toArray();
    }

    void addValue(double[] z, double[] functionValues) {
        functionValues[link] += at(z, 0)[0];
    }

    void addSlopes(double[] z, double[] slopes) {
        if (varying.length > 0) {
            double[] found = at(z, 1);
            for (int k = 0; k < varying.length; k++) {
                slopes[slopeTargets[k]] += found[call.slope(varying[k])];
            }
        }
    }

    /** The number of second derivatives. */
    int curvatures() {
        return Math.toIntExact(varying.length * (varying.length + 1L) / 2);
    }

    /** Writes the place of each second derivative in the lower triangle of z, from the offset on. */
    void listCurvatures(int offset, int[] rows, int[] columns) {
        int next = offset;
        for (int i = 0; i < varying.length; i++) {
            for (int j = 0; j <= i; j++, next++) {
                rows[next] = Math.max(inputs[varying[i]], inputs[varying[j]]);
                columns[next] = Math.min(inputs[varying[i]], inputs[varying[j]]);
            }
        }
    }

    /** Adds the second derivatives times the link's weight. A weight of 0 adds nothing, not even NaN. */
    void addCurvatures(double[] z, double[] weights, int[] targets, double[] entries) {
        if (weights[link] == 0 || varying.length == 0) {
            return;
        }
        double[] found = at(z, 2);
        int next = 0;
        for (int i = 0; i < varying.length; i++) {
            for (int j = 0; j <= i; j++) {
                // When two arguments are one input, both of their mirrored entries fall on its diagonal.
                int copies = i != j && inputs[varying[i]] == inputs[varying[j]] ? 2 : 1;
                entries[targets[next++]] += copies * weights[link] * found[call.curvature(varying[i], varying[j])];
            }
        }
    }

    private double[] at(double[] z, int order) {
        for (int k = 0; k < inputs.length; k++) {
            if (inputs[k] >= 0 && Double.compare(operands[k], z[inputs[k]]) != 0) {
                operands[k] = z[inputs[k]];
                Arrays.fill(isCurrent, false);
            }
        }
        if (results[order].length == 0) {
            results[order] = new double[call.results(order)];
        }
        if (!isCurrent[order]) {
            call.evaluate(operands, order, results[order]);
            isCurrent[order] = true;
        }
        return results[order];
    }
}
