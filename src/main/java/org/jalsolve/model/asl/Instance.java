package org.jalsolve.model.asl;

import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** One instance of the ASL in native memory. Whoever makes one or uses its pointer holds {@link Shim#LOCK}. */
final class Instance {
    private @Nullable Pointer pointer;

    /** Loads the shim if need be. {@link AslEvaluator#open} explains the objective and the nesting. */
    Instance(int objective, int nesting) throws AslException {
        Shim.load();
        pointer = Shim.jalsolve_create(objective, nesting);
        if (pointer == null) {
            throw new AslException("not enough memory for the ASL");
        }
    }

    Pointer pointer() {
        if (pointer == null) {
            throw new IllegalStateException("the evaluator is closed");
        }
        return pointer;
    }

    void requireOpen() {
        pointer();
    }

    void close() {
        synchronized (Shim.LOCK) {
            if (pointer != null) {
                Shim.jalsolve_close(pointer);
                pointer = null;
            }
        }
    }
}
