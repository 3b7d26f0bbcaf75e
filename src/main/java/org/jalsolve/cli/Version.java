package org.jalsolve.cli;

import java.util.Objects;

/** The product's name and version, which the jar's manifest holds. */
final class Version {
    static final String NAME =
            "jalsolve " + Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "0.0.0");

    /** Pyomo takes the first dotted number for the version, and wants at least three words. */
    static final String LINE = NAME + " (Java " + System.getProperty("java.specification.version") + ")";

    private Version() {}
}
