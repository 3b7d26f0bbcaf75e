package org.jalsolve.front.resident;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import org.jalsolve.numerics.host.Memo;

/** Gives memory back while the process is idle. */
final class Shrinker {
    /**
     * The pauses within a loop of solves are shorter than the first of these, and the heap is then worth keeping. The
     * compilers go on for a while, and free their own memory some seconds after that.
     */
    private static final long[] IDLE_SECONDS = {3, 10, 60};

    private static final long MARGIN_BYTES = 1 << 19;
    private static final long MOST_BYTES = 1 << 28;

    /** What an idle process keeps of its memo: the analysis of a matrix with about 300,000 entries. */
    private static final long IDLE_MEMO_BYTES = 8 << 20;

    private final Memo memo;
    private long idleSince;
    private int rounds;

    Shrinker(Memo memo) {
        this.memo = memo;
    }

    /** @param lastActive by {@link System#nanoTime} */
    void shrinkIfDue(long lastActive) {
        if (lastActive != idleSince) {
            idleSince = lastActive;
            rounds = 0;
        }
        if (rounds < IDLE_SECONDS.length && (System.nanoTime() - idleSince) / 1e9 > IDLE_SECONDS[rounds]) {
            rounds++;
            memo.shrinkTo(IDLE_MEMO_BYTES);
            System.gc();
            if (Idling.IS_AVAILABLE) {
                releaseFreeHeap();
                Idling.trimNativeMemory();
            }
        }
    }

    /**
     * Java keeps the heap that it began with, and a smaller one would slow the solves. So an array takes the free part
     * of each space for a moment, and gives back its pages.
     */
    private static void releaseFreeHeap() {
        try {
            for (MemoryPoolMXBean space : ManagementFactory.getMemoryPoolMXBeans()) {
                MemoryUsage usage = space.getUsage();
                long free = usage.getCommitted() - usage.getUsed() - MARGIN_BYTES;
                if (space.getType() == MemoryType.HEAP && free > 2 * MARGIN_BYTES) {
                    Idling.releasePages(new byte[(int) Math.min(free, MOST_BYTES)]);
                }
            }
        } catch (OutOfMemoryError aCallHasBegun) {
            // The next round has another go.
        }
        System.gc();
    }
}
