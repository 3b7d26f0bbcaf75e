package org.jalsolve.front.resident;

/** Ends a call in the plain process that needs native code. The client takes it to the process for its libraries. */
final class Redirected extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String libraries;

    Redirected(String libraries) {
        super("the call needs a process for its libraries");
        this.libraries = libraries;
    }
}
