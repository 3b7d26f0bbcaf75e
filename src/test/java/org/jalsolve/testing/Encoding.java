package org.jalsolve.testing;

/** The forms of an .nl file: text, and the three binary formats in both byte orders. */
public enum Encoding {
    TEXT('g', 0),
    B_LITTLE('b', 1),
    B_BIG('b', 2),
    Z_LITTLE('z', 1),
    Z_BIG('z', 2),
    H_LITTLE('h', 1),
    H_BIG('h', 2);

    final char letter;
    /** The header's code for the byte order. */
    final int arithmetic;

    Encoding(char letter, int arithmetic) {
        this.letter = letter;
        this.arithmetic = arithmetic;
    }
}
