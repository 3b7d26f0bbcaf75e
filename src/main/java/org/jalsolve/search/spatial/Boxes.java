package org.jalsolve.search.spatial;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jalsolve.interval.Interval;

/**
 * The boxes that remain to be examined. The lowest bound comes first until the queue is full. Further boxes go
 * on a stack, which is emptied first, so the search turns depth-first and needs only one more box a level.
 */
final class Boxes {
    /** No point in the box that is still of interest costs less than the bound. */
    record Box(Interval[] ranges, double bound, int depth) {
        boolean isBounded() {
            return Arrays.stream(ranges).allMatch(Interval::isBounded);
        }
    }

    private static final long MOST_BYTES = 256L << 20;
    private static final long BYTES_PER_BOX = 80;
    private static final long BYTES_PER_VARIABLE = 40;

    private final long capacity;
    /** Among equal bounds, unbounded and then deep boxes lead: they show soonest that no proof is to be had. */
    private final PriorityQueue<Box> queue = new PriorityQueue<>(
            Comparator.comparingDouble(Box::bound).thenComparing(Box::isBounded).thenComparingInt(box -> -box.depth()));

    private final Deque<Box> stack = new ArrayDeque<>();

    Boxes(long capacity) {
        this.capacity = capacity;
    }

    /** How many boxes in n variables fit in the allowance, or in a quarter of a smaller heap. */
    static long capacityFor(int n) {
        return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4) / (BYTES_PER_BOX + BYTES_PER_VARIABLE * n);
    }

    void add(Box box) {
        if (queue.size() < capacity) {
            queue.add(box);
        } else {
            stack.push(box);
        }
    }

    Box take() {
        return stack.isEmpty() ? queue.remove() : stack.pop();
    }

    int size() {
        return queue.size() + stack.size();
    }

    double leastBound() {
        double least =
                queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().bound();
        for (Box box : stack) {
            least = Math.min(least, box.bound());
        }
        return least;
    }
}
