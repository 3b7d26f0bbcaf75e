package org.jalsolve.search.tree;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The nodes of a tree that remain to be examined, in bounded memory. The lowest bound comes first until the queue is
 * full. Further nodes go on a stack, which is emptied first, so the search turns depth-first and needs only one more
 * node a level.
 */
final class OpenNodes<T> {
    private static final long MOST_BYTES = 256L << 20;

    private final long capacity;
    private final ToDoubleFunction<T> bound;
    private final PriorityQueue<T> queue;
    private final Deque<T> stack = new ArrayDeque<>();

    /** @param ties orders the nodes of equal bound */
    OpenNodes(long capacity, ToDoubleFunction<T> bound, Comparator<T> ties) {
        this.capacity = capacity;
        this.bound = bound;
        queue = new PriorityQueue<>(Comparator.comparingDouble(bound).thenComparing(ties));
    }

    /** How many nodes of this size fit in the allowance, or in a quarter of a smaller heap. */
    static long capacityFor(long bytes) {
        return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4) / bytes;
    }

    void add(T node) {
        if (queue.size() < capacity) {
            queue.add(node);
        } else {
            stack.push(node);
        }
    }

    T take() {
        return stack.isEmpty() ? queue.remove() : stack.pop();
    }

    Stream<T> stream() {
        return Stream.concat(queue.stream(), stack.stream());
    }

    int size() {
        return queue.size() + stack.size();
    }

    void removeIf(Predicate<T> isClosed) {
        queue.removeIf(isClosed);
        stack.removeIf(isClosed);
    }

    double leastBound() {
        double least = queue.isEmpty() ? Double.POSITIVE_INFINITY : bound.applyAsDouble(queue.element());
        for (T node : stack) {
            least = Math.min(least, bound.applyAsDouble(node));
        }
        return least;
    }
}
