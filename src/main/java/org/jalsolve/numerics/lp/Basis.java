package org.jalsolve.numerics.lp;

/** A vertex to start from again. It holds on to its tight rows, so it outlives their removal from the program. */
public final class Basis {
    /** The side of each column, and then of each tight row's slack. */
    final byte[] sides;

    final ScaledRows.Line[] tight;

    Basis(byte[] sides, ScaledRows.Line[] tight) {
        this.sides = sides;
        this.tight = tight;
    }
}
