package org.jalsolve.model.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;

/** The weighted sum of all elements' and calls' second derivatives, as a lower triangle in z = (x, links). */
final class ElementHessians {
    /** A batch, and where each second derivative of each of its elements belongs. */
    private record Part(Batch batch, int[] targets) {}

    private record CallPart(CallLink call, int[] targets) {}

    private final List<Part> varying = new ArrayList<>();
    private final List<CallPart> callParts = new ArrayList<>();
    private final int objective;
    private final BatchRunner runner;
    final Pattern pattern;
    /** The Hessian of the objective's quadratic batches, which never changes, or nothing if there are none. */
    private final double[] constant;

    ElementHessians(List<Batch> all, List<CallLink> calls, int order, int objective, BatchRunner runner) {
        this.objective = objective;
        this.runner = runner;
        int[] offset = new int[all.size() + 1];
        for (int k = 0; k < all.size(); k++) {
            Shape.Curvature curvature = all.get(k).shape().curvature();
            runner.reserve(curvature.program());
            offset[k + 1] =
                    Math.addExact(offset[k], Math.multiplyExact(all.get(k).size(), curvature.first().length));
        }
        int[] callOffset = Vectors.filled(calls.size() + 1, offset[all.size()]);
        for (int k = 0; k < calls.size(); k++) {
            callOffset[k + 1] = Math.addExact(callOffset[k], calls.get(k).curvatures());
        }
        int[] rows = new int[callOffset[calls.size()]];
        int[] columns = new int[rows.length];
        for (int k = 0; k < all.size(); k++) {
            list(all.get(k), offset[k], rows, columns);
        }
        for (int k = 0; k < calls.size(); k++) {
            calls.get(k).listCurvatures(callOffset[k], rows, columns);
        }
        pattern = Pattern.of(order, order, rows.length, rows, columns, rows);
        for (int k = 0; k < calls.size(); k++) {
            callParts.add(new CallPart(calls.get(k), Arrays.copyOfRange(rows, callOffset[k], callOffset[k + 1])));
        }
        List<Part> fixed = new ArrayList<>();
        for (int k = 0; k < all.size(); k++) {
            Batch batch = all.get(k);
            Part part = new Part(batch, Arrays.copyOfRange(rows, offset[k], offset[k + 1]));
            (batch.shape().isQuadratic() && batch.belongsTo(objective) ? fixed : varying).add(part);
        }
        constant = new double[fixed.isEmpty() ? 0 : pattern.size()];
        add(fixed, new double[0], Vectors.filled(objective + 1, 1.0), constant);
    }

    private static void list(Batch batch, int offset, int[] rows, int[] columns) {
        int[] first = batch.shape().curvature().first();
        int[] second = batch.shape().curvature().second();
        int[] inputs = batch.inputs();
        int next = offset;
        for (int base = 0; base < inputs.length; base += batch.shape().inputs) {
            for (int k = 0; k < first.length; k++, next++) {
                rows[next] = Math.max(inputs[base + first[k]], inputs[base + second[k]]);
                columns[next] = Math.min(inputs[base + first[k]], inputs[base + second[k]]);
            }
        }
    }

    /** Writes the sum, given the weight of each function. */
    void evaluate(double[] z, double[] weights, double[] entries) {
        Arrays.fill(entries, 0, pattern.size(), 0);
        double objectiveWeight = weights[objective];
        for (int p = 0; objectiveWeight != 0 && p < constant.length; p++) {
            entries[p] = objectiveWeight * constant[p];
        }
        add(varying, z, weights, entries);
        for (int k = 0; k < callParts.size(); k++) {
            callParts.get(k).call().addCurvatures(z, weights, callParts.get(k).targets(), entries);
        }
    }

    private void add(List<Part> parts, double[] z, double[] weights, double[] entries) {
        for (int k = 0; k < parts.size(); k++) {
            Batch batch = parts.get(k).batch();
            runner.run(
                    batch,
                    batch.shape().curvature().program(),
                    z,
                    weights,
                    parts.get(k).targets(),
                    entries);
        }
    }
}
