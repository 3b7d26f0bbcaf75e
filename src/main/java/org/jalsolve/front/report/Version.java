package org.jalsolve.front.report;

import java.util.Objects;

/** The product's name and version, which the jar's manifest holds. */
public final class Version {
    static final String NUMBER =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "0.0.0");

    public static final String NAME = "jalsolve " + NUMBER;

    /** Pyomo takes the first dotted number for the version, and wants at least three words. */
    public static final String LINE = NAME + " (Java " + System.getProperty("java.specification.version") + ")";

    /** The same for a link named ipopt. The first number is that of the Ipopt whose dialect is spoken. */
    public static final String IPOPT_LINE = "ipopt 3.14.0 dialect of " + LINE;

    private Version() {}
}
