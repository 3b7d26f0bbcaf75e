package org.jalsolve.model.interval;

/**
 * The fact that head - slopeA a - slopeB b lies in the range, where head, a and b are nodes.
 *
 * @param owner the node that the cut describes
 */
public record Cut(int owner, int head, int a, double slopeA, int b, double slopeB, Interval range) {
    public static Cut on(int node, Interval range) {
        return new Cut(node, node, node, 0, node, 0, range);
    }

    /** Whether it says anything, in numbers that a linear program can take. */
    public boolean isUsable() {
        return !range.isEmpty() && !range.contains(Interval.ALL) && Double.isFinite(slopeA + slopeB);
    }
}
