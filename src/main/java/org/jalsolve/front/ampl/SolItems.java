package org.jalsolve.front.ampl;

import org.jalsolve.numerics.support.InputException;

/** The items of a .sol file in either encoding, to be asked for in this order. */
interface SolItems {
    String message();

    /** Enters the block of options and counts, if there is one. */
    boolean hasOptions();

    int integer(String what);

    /** Leaves that block, which may end in a tolerance. */
    void endOptions(boolean hasTolerance);

    double[] reals(int count, String what);

    /** The objective's index and the result code, as far as the file has them. */
    int[] result();

    /** A complaint about the place that was last read. */
    InputException error(String cause);
}
