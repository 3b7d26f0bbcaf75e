package org.jalsolve.front.resident;

import java.io.File;

/** The functions of native/resident, which is built with the client. They may be called only if it is there. */
final class Idling {
    static final boolean IS_AVAILABLE = load();

    private Idling() {}

    private static boolean load() {
        try {
            File folder = new File(System.getProperty("jalsolve.native", ""));
            System.load(new File(folder, "libjalsolve-idle.so").getAbsolutePath());
            return true;
        } catch (UnsatisfiedLinkError absent) {
            return false;
        }
    }

    /** Holds for the calling thread and those that it starts later, and cannot be undone. Tells whether it worked. */
    static native boolean lowerThreadPriority();

    /** Gives the system back the memory that native code, Java's compilers included, has freed. */
    static native void trimNativeMemory();

    /** Gives the system back the memory under an array that holds only zeros. */
    static native void releasePages(byte[] zeros);
}
