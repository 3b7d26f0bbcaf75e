package org.jalsolve.tape;

import java.util.Arrays;

/** Runs programs on batches, a block of elements at a time, and owns the registers. */
final class BatchRunner {
    /** Enough lanes to pay for each instruction's dispatch, and few enough for the first-level cache. */
    private static final int LANES = 256;

    private final double[] weights = new double[LANES];
    private double[][] registers = new double[0][];

    /** Makes room for a program, so that running it allocates nothing. */
    void reserve(Program program) {
        int had = registers.length;
        if (had < program.registers()) {
            registers = Arrays.copyOf(registers, program.registers());
            for (int k = had; k < registers.length; k++) {
                registers[k] = new double[LANES];
            }
        }
    }

    /**
     * Adds each output of each element, times the element's factor and its owner's weight, to {@code
     * sums} at the positions that {@code targets} lists. An owner of weight 0 adds nothing, not even NaN.
     *
     * @param z the values of the variables and links
     */
    void run(Batch batch, Program program, double[] z, double[] ownerWeights, int[] targets, double[] sums) {
        int[] outputs = program.outputs();
        for (int first = 0; first < batch.size(); first += LANES) {
            int lanes = Math.min(LANES, batch.size() - first);
            load(batch, program, z, first, lanes);
            program.run(registers, lanes);
            weigh(batch, ownerWeights, first, lanes);
            for (int k = 0; k < outputs.length; k++) {
                scatter(registers[outputs[k]], lanes, targets, first * outputs.length + k, outputs.length, sums);
            }
        }
    }

    private void load(Batch batch, Program program, double[] z, int first, int lanes) {
        int inputs = batch.shape().inputs;
        int parameters = batch.shape().parameters;
        for (int k = 0; k < inputs; k++) {
            if (program.reads(k)) {
                gather(z, batch.inputs(), first * inputs + k, inputs, registers[k], lanes);
            }
        }
        for (int k = 0; k < parameters; k++) {
            if (program.reads(inputs + k)) {
                copy(batch.parameters(), first * parameters + k, parameters, registers[inputs + k], lanes);
            }
        }
    }

    private static void gather(double[] z, int[] sources, int from, int stride, double[] register, int lanes) {
        for (int e = 0; e < lanes; e++) {
            register[e] = z[sources[from + e * stride]];
        }
    }

    private static void copy(double[] values, int from, int stride, double[] register, int lanes) {
        for (int e = 0; e < lanes; e++) {
            register[e] = values[from + e * stride];
        }
    }

    private void weigh(Batch batch, double[] ownerWeights, int first, int lanes) {
        int[] owners = batch.owners();
        double[] factors = batch.factors();
        for (int e = 0; e < lanes; e++) {
            weights[e] = ownerWeights[owners[first + e]] * factors[first + e];
        }
    }

    private void scatter(double[] register, int lanes, int[] targets, int from, int stride, double[] sums) {
        for (int e = 0; e < lanes; e++) {
            if (weights[e] != 0) {
                sums[targets[from + e * stride]] += weights[e] * register[e];
            }
        }
    }
}
