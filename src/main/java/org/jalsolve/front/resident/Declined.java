package org.jalsolve.front.resident;

/** Ends a call that the resident process cannot run exactly as a cold process would. The client then runs it cold. */
final class Declined extends RuntimeException {
    private static final long serialVersionUID = 1;

    Declined(String reason) {
        super(reason);
    }
}
