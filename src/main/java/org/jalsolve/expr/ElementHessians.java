package org.jalsolve.expr;

import java.util.Arrays;
import java.util.List;
import org.jalsolve.problem.Pattern;

/** The weighted sum of all elements' second derivatives, as a lower triangle in z = (x, links). */
final class ElementHessians {
    private final Batch[] batches;
    private final BatchRunner runner;
    private final int[][] targets;
    private final Pattern pattern;

    ElementHessians(List<Batch> all, int order, BatchRunner runner) {
        this.runner = runner;
        batches = all.toArray(new Batch[0]);
        int[] offset = new int[batches.length + 1];
        for (int k = 0; k < batches.length; k++) {
            Shape.Curvature curvature = batches[k].shape().curvature();
            runner.reserve(curvature.program());
            offset[k + 1] = Math.addExact(offset[k], Math.multiplyExact(batches[k].size(), curvature.first().length));
        }
        int[] rows = new int[offset[batches.length]];
        int[] columns = new int[rows.length];
        for (int k = 0; k < batches.length; k++) {
            list(batches[k], offset[k], rows, columns);
        }
        pattern = Pattern.of(order, order, rows.length, rows, columns, rows);
        targets = new int[batches.length][];
        for (int k = 0; k < batches.length; k++) {
            targets[k] = Arrays.copyOfRange(rows, offset[k], offset[k + 1]);
        }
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

    Pattern pattern() {
        return pattern;
    }

    /** Writes the sum, given the weight of each function. */
    void evaluate(double[] z, double[] weights, double[] entries) {
        Arrays.fill(entries, 0, pattern.size(), 0);
        for (int k = 0; k < batches.length; k++) {
            runner.run(batches[k], batches[k].shape().curvature().program(), z, weights, targets[k], entries);
        }
    }
}
