package org.jalsolve.search.spatial;

import java.util.Arrays;
import java.util.Comparator;
import org.jalsolve.model.interval.Interval;

/** No point in the box that is still of interest costs less than the bound. */
record Box(Interval[] ranges, double bound, int depth) {
    /** Among equal bounds, unbounded and then deep boxes lead: they show soonest that no proof is to be had. */
    static final Comparator<Box> TIES = Comparator.comparing(Box::isBounded).thenComparingInt(box -> -box.depth());

    /** The memory that a box in n variables takes. */
    static long bytes(int n) {
        return 80 + 40L * n;
    }

    private boolean isBounded() {
        return Arrays.stream(ranges).allMatch(Interval::isBounded);
    }
}
