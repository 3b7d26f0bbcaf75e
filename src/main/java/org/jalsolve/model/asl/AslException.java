package org.jalsolve.model.asl;

/** The ASL cannot serve a model. The message is one line, meant for the user. */
public final class AslException extends Exception {
    private static final long serialVersionUID = 1L;

    AslException(String message) {
        super(message);
    }

    AslException(String message, Throwable cause) {
        super(message, cause);
    }
}
