package org.jalsolve.numerics.linalg;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What {@code ulimit -v} and {@code ulimit -d} leave for native libraries, on Linux. */
final class MemoryLimits {
    static final long NONE = Long.MAX_VALUE;
    static final long MEGABYTE = 1 << 20;

    /** What the launcher's JVM takes beside its heap, with some dozens of threads: in addresses, and in data. */
    private static final long JVM_ADDRESSES = 512 * MEGABYTE;

    private static final long JVM_DATA = 192 * MEGABYTE;

    private MemoryLimits() {}

    /**
     * The bytes that are left once the heap is full, or {@link #NONE}. The JVM counts with a fixed size unless it has
     * outgrown that, so that the answer does not follow the number of threads or the moment of asking.
     */
    static long room() {
        String limits = read("/proc/self/limits");
        long addresses = number(limits, "Max address space", NONE);
        long data = number(limits, "Max data size", NONE);
        if (addresses == NONE && data == NONE) {
            return NONE;
        }
        String status = read("/proc/self/status");
        long heap = Runtime.getRuntime().maxMemory();
        // All of the heap has its addresses from the start, but it counts as data only as it grows.
        long growth = heap - Runtime.getRuntime().totalMemory();
        return Math.min(
                addresses - Math.max(heap + JVM_ADDRESSES, 1024 * number(status, "VmSize:", 0)),
                data - Math.max(heap + JVM_DATA, 1024 * number(status, "VmData:", 0) + growth));
    }

    /** The number after the label. A limit that is too large for a long is no limit. */
    private static long number(String text, String label, long otherwise) {
        Matcher found = Pattern.compile(label + "\\s*(\\d+)").matcher(text);
        try {
            return found.find() ? Long.parseLong(found.group(1)) : otherwise;
        } catch (NumberFormatException unlimited) {
            return otherwise;
        }
    }

    private static String read(String file) {
        try (InputStream in = new FileInputStream(file)) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException notLinux) {
            return "";
        }
    }
}
