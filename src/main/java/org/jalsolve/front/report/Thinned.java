package org.jalsolve.front.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A series in bounded memory. A long one is thinned evenly, and keeps both its ends. */
final class Thinned<T> {
    /** More points than a plot has pixels. */
    static final int MOST = 1000;

    private final List<T> kept = new ArrayList<>();
    private @Nullable T latest;
    private long count;
    private long stride = 1;

    void add(T item) {
        if (count % stride == 0 && kept.size() == MOST) {
            for (int k = 0; k < MOST / 2; k++) {
                kept.set(k, kept.get(2 * k));
            }
            kept.subList(MOST / 2, MOST).clear();
            stride *= 2;
        }
        boolean keeps = count++ % stride == 0;
        if (keeps) {
            kept.add(item);
        }
        latest = keeps ? null : item;
    }

    /** Every {@link #stride}-th item from the first, and the last. */
    List<T> items() {
        List<T> all = new ArrayList<>(kept);
        if (latest != null) {
            all.add(latest);
        }
        return all;
    }

    long stride() {
        return stride;
    }
}
