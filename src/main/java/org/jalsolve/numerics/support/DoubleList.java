package org.jalsolve.numerics.support;

import java.util.Arrays;

/** A growing array of doubles, which also serves as a stack. */
public final class DoubleList {
    private double[] items = new double[8];
    private int size;

    public void add(double item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Math.multiplyExact(2, size));
        }
        items[size++] = item;
    }

    public void increase(int k, double amount) {
        items[k] += amount;
    }

    public double get(int k) {
        return items[k];
    }

    public double pop() {
        return items[--size];
    }

    public double[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
