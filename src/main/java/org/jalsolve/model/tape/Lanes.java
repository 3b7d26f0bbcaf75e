package org.jalsolve.model.tape;

import java.util.Arrays;

/** One thread's registers, which hold a block of elements. */
final class Lanes {
    /** Enough lanes to pay for each instruction's dispatch, and few enough for the first-level cache. */
    static final int WIDTH = 256;

    private final double[] weights = new double[WIDTH];
    private double[][] registers = new double[0][];

    void reserve(int count) {
        int had = registers.length;
        if (had < count) {
            registers = Arrays.copyOf(registers, count);
            for (int k = had; k < count; k++) {
                registers[k] = new double[WIDTH];
            }
        }
    }

    /** Runs the program on the block that begins with this element. */
    void compute(Batch batch, Program program, double[] z, double[] ownerWeights, int first) {
        int lanes = Math.min(WIDTH, batch.size() - first);
        load(batch, program, z, first, lanes);
        program.run(registers, lanes);
        weigh(batch, ownerWeights, first, lanes);
    }

    /** Adds the outputs of the block just computed. */
    void addOutputs(Batch batch, Program program, int first, int[] targets, double[] sums) {
        int lanes = Math.min(WIDTH, batch.size() - first);
        int[] outputs = program.outputs;
        for (int k = 0; k < outputs.length; k++) {
            scatter(registers[outputs[k]], lanes, targets, first * outputs.length + k, outputs.length, sums);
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
