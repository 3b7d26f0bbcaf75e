package org.jalsolve.numerics.support;

/** A file, an option or a model that cannot be used. The message is for the user: the place, then the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
