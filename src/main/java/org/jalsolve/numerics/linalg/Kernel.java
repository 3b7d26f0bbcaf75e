package org.jalsolve.numerics.linalg;

/** A way to carry out an {@link Update}. A kernel owns its workspace, and so serves one thread. */
interface Kernel {
    /** Whether the update is large enough to repay this kernel's copying. */
    boolean suits(Update update);

    void apply(Update update);
}
