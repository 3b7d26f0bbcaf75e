package org.jalsolve.search.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The nodes of a tree that remain to be examined, in bounded memory. The lowest bound comes first until the queue is
 * full. Further nodes go on a stack, which is emptied first, so the search turns depth-first and needs only one more
 * node a level.
 */
final class OpenNodes {
    private static final long MOST_BYTES = 256L << 20;

    private final long capacity;
    private final PriorityQueue<Node> queue = new PriorityQueue<>(Node.ORDER);
    private final Deque<Node> stack = new ArrayDeque<>();

    OpenNodes(long capacity) {
        this.capacity = capacity;
    }

    /** How many nodes of this size fit in the allowance, or in a quarter of a smaller heap. */
    static long capacityFor(long bytes) {
        return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4) / bytes;
    }

    void add(Node node) {
        if (queue.size() < capacity) {
            queue.add(node);
        } else {
            stack.push(node);
        }
    }

    Node take() {
        return stack.isEmpty() ? queue.remove() : stack.pop();
    }

    Stream<Node> stream() {
        return Stream.concat(queue.stream(), stack.stream());
    }

    int size() {
        return queue.size() + stack.size();
    }

    void removeIf(Predicate<Node> isClosed) {
        queue.removeIf(isClosed);
        stack.removeIf(isClosed);
    }

    double leastBound() {
        double least =
                queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().cost();
        for (Node node : stack) {
            least = Math.min(least, node.cost());
        }
        return least;
    }
}
