package org.jalsolve.numerics.linalg;

import org.jspecify.annotations.Nullable;

/** One thread's means of carrying out an {@link Update}, for both factorisations. */
final class Kernels {
    private final @Nullable Kernel forLarge;
    private Update update = new Update(new double[0], 0);

    /** @param forLarge takes the updates that suit it */
    Kernels(@Nullable Kernel forLarge) {
        this.forLarge = forLarge;
    }

    /** An update to fill in, for this array and up to so many rows. */
    Update updateWithin(double[] l, int tallest) {
        if (update.rowTarget.length < tallest) {
            update = new Update(l, tallest);
        }
        update.l = l;
        return update;
    }

    void apply(Update u) {
        if (forLarge != null && forLarge.suits(u)) {
            forLarge.apply(u);
        } else {
            ScalarKernel.apply(u);
        }
    }
}
