package org.jalsolve.model.tape;

import org.jalsolve.numerics.support.DoubleList;
import org.jalsolve.numerics.support.IntList;

/**
 * Elements of one shape. Each array lists element after element.
 *
 * @param owners the function of each element
 * @param factors the factor of each element in its function
 * @param inputs the variables and links that each element reads
 * @param slopeTargets where the derivative in each input belongs among the functions' derivatives
 */
record Batch(Shape shape, int[] owners, double[] factors, int[] inputs, double[] parameters, int[] slopeTargets) {
    int size() {
        return owners.length;
    }

    /** Whether every element is part of this function. */
    boolean belongsTo(int function) {
        for (int owner : owners) {
            if (owner != function) {
                return false;
            }
        }
        return true;
    }

    static final class Builder {
        private final Shape shape;
        private final IntList owners = new IntList();
        private final DoubleList factors = new DoubleList();
        private final IntList inputs = new IntList();
        private final DoubleList parameters = new DoubleList();
        private final IntList slopeTargets = new IntList();

        Builder(Shape shape) {
            this.shape = shape;
        }

        void add(Element element, int owner, double factor, int[] targets) {
            owners.add(owner);
            factors.add(factor);
            for (int k = 0; k < element.inputCount; k++) {
                inputs.add(element.inputs[k]);
                slopeTargets.add(targets[k]);
            }
            for (int k = 0; k < element.parameterCount; k++) {
                parameters.add(element.parameters[k]);
            }
        }

        Batch build() {
            return new Batch(
                    shape,
                    owners.toArray(),
                    factors.toArray(),
                    inputs.toArray(),
                    parameters.toArray(),
                    slopeTargets.toArray());
        }
    }
}
