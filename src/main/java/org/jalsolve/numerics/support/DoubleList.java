package org.jalsolve.numerics.support;

import java.util.Arrays;

/** A growing array of doubles, which also serves as a stack. */
public final class DoubleList {
    private double[] items;
    private int size;

    public DoubleList() {
        this(0);
    }

    /** @param expected so many items fit before the array has to grow */
    public DoubleList(int expected) {
        items = new double[Math.max(8, expected)];
    }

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
