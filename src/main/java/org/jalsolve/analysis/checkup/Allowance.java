package org.jalsolve.analysis.checkup;

/** The work that a search may still do. It is counted and not timed, so every run gives the same answer. */
final class Allowance {
    private long left;

    Allowance(long operations) {
        left = operations;
    }

    void spend(long operations) {
        left -= operations;
    }

    boolean isSpent() {
        return left < 0;
    }
}
