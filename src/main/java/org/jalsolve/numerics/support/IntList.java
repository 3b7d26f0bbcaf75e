package org.jalsolve.numerics.support;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing array of ints, which also serves as a stack. */
public final class IntList {
    private int[] items;
    private int size;

    public IntList() {
        this(0);
    }

    /** @param expected so many items fit before the array has to grow */
    public IntList(int expected) {
        items = new int[Math.max(8, expected)];
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Math.multiplyExact(2, size));
        }
        items[size++] = item;
    }

    public int get(int k) {
        return items[k];
    }

    public int size() {
        return size;
    }

    public int pop() {
        return items[--size];
    }

    /** Drops the items from this position on. */
    public void truncate(int newSize) {
        size = newSize;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    public IntList copy() {
        IntList copy = new IntList();
        copy.items = items.clone();
        copy.size = size;
        return copy;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IntList list && Arrays.equals(items, 0, size, list.items, 0, list.size);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int k = 0; k < size; k++) {
            hash = 31 * hash + items[k];
        }
        return hash;
    }
}
