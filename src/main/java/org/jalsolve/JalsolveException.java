package org.jalsolve;

/**
 * A file, an option or a model that cannot be used. The message names the place and the cause. A solve that
 * merely fails to find a solution throws nothing: its {@link Result} says so.
 */
public final class JalsolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    JalsolveException(String message) {
        super(message);
    }

    JalsolveException(RuntimeException refusal) {
        super(refusal.getMessage(), refusal.getCause());
    }
}
