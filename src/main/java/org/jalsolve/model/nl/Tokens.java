package org.jalsolve.model.nl;

import org.jalsolve.numerics.support.InputException;

/** The items of an .nl file, in either encoding. Every complaint names the file and the place. */
abstract sealed class Tokens permits TextTokens, BinaryTokens {
    final String file;
    final byte[] bytes;
    int position;

    Tokens(String file, byte[] bytes, int position) {
        this.file = file;
        this.bytes = bytes;
        this.position = position;
    }

    abstract boolean atEnd();

    /** The character that opens a segment, a bound or a part of an expression. */
    abstract char letter();

    /** The digit that opens a bound, or whatever stands in its place. */
    char boundKind() {
        return letter();
    }

    abstract int integer();

    abstract int opcode();

    /** An integer constant of an expression, which has this many bytes in a binary file. */
    abstract double wholeConstant(int width);

    /** Any real number, infinite and NaN included. */
    abstract double real();

    /** A value of an integer suffix. */
    double suffixInteger() {
        return integer();
    }

    /** The name that ends the first line of a segment. */
    abstract String name();

    /** The text of a string constant, with one character for each byte. */
    abstract String string();

    /** Ends a record, which in a text file is a line. */
    abstract void endRecord();

    /** Where the latest item is. */
    abstract String place();

    final InputException error(String cause) {
        return error(place(), cause);
    }

    final InputException error(String place, String cause) {
        return new InputException(file + ", " + place + ": " + cause);
    }

    final InputException cutShort() {
        return error("the file ends too early; it may have been cut short");
    }

    /** An integer from 0 up to but not including the bound. */
    final int index(int bound, String what) {
        int index = integer();
        if (index < 0 || index >= bound) {
            throw error(what + " " + index + " is out of range: the header declares " + bound);
        }
        return index;
    }

    /** One of the format's codes, from 0 up to and including the largest. */
    final int code(int largest, String what) {
        int code = integer();
        if (code < 0 || code > largest) {
            throw error(what + " is " + code + ", and must be from 0 to " + largest);
        }
        return code;
    }

    /** The number of items that follow, each of which takes at least a byte. */
    final int count() {
        int count = integer();
        if (count < 0 || count > bytes.length - position) {
            throw error("the count " + count + " is negative or more than the rest of the file can hold");
        }
        return count;
    }

    final double finite(String what) {
        double value = real();
        if (!Double.isFinite(value)) {
            throw error(what + " is " + value);
        }
        return value;
    }

    final double number(String what) {
        double value = real();
        if (Double.isNaN(value)) {
            throw error(what + " is NaN");
        }
        return value;
    }

    /** A byte as a message can show it. */
    static String shown(int character) {
        return character > ' ' && character < 127 ? "'" + (char) character + "'" : "byte " + character;
    }
}
