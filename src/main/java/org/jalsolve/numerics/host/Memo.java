package org.jalsolve.numerics.host;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Recent results of work that depends on its key alone, so that using one changes no answer. The one that has not been
 * used for longest goes first. Calls on any thread share this, so nobody may change a key or a result.
 */
public final class Memo {
    /** Keeps nothing. */
    public static final Memo NONE = new Memo(0);

    private record Kept(Object result, long bytes) {}

    private final long capacity;
    private final Map<Object, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    /** @param capacity in bytes */
    public Memo(long capacity) {
        this.capacity = capacity;
    }

    public synchronized <T> Optional<T> find(Object key, Class<T> type) {
        Kept found = kept.isEmpty() ? null : kept.get(key);
        return found == null ? Optional.empty() : Optional.of(type.cast(found.result));
    }

    /** @param size the bytes of the key and the result */
    public synchronized void keep(Object key, Object result, long size) {
        if (size <= capacity && kept.putIfAbsent(key, new Kept(result, size)) == null) {
            bytes += size;
            shrinkTo(capacity);
        }
    }

    public synchronized void shrinkTo(long most) {
        for (Iterator<Kept> oldest = kept.values().iterator(); bytes > most; oldest.remove()) {
            bytes -= oldest.next().bytes;
        }
    }
}
