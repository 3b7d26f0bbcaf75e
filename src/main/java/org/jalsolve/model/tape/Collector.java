package org.jalsolve.model.tape;

import java.util.Arrays;

/** A set of small integers, in the order they came, that is cleared at the cost of its size. */
final class Collector {
    private final boolean[] present;
    private final int[] members;
    private int size;

    Collector(int bound) {
        present = new boolean[bound];
        members = new int[bound];
    }

    void add(int member) {
        if (!present[member]) {
            present[member] = true;
            members[size++] = member;
        }
    }

    int size() {
        return size;
    }

    int get(int k) {
        return members[k];
    }

    int[] sorted() {
        int[] copy = Arrays.copyOf(members, size);
        Arrays.sort(copy);
        return copy;
    }

    void clear() {
        while (size > 0) {
            present[members[--size]] = false;
        }
    }
}
