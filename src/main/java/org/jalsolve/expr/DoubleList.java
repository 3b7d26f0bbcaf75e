package org.jalsolve.expr;

import java.util.Arrays;

/** A growing array of doubles, which also serves as a stack. */
final class DoubleList {
    private double[] items = new double[8];
    private int size;

    void add(double item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Math.multiplyExact(2, size));
        }
        items[size++] = item;
    }

    void increase(int k, double amount) {
        items[k] += amount;
    }

    double pop() {
        return items[--size];
    }

    double[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
