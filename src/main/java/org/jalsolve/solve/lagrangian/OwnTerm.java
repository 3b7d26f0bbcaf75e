package org.jalsolve.solve.lagrangian;

/** The function W(s, μ) = ρP of a user's own penalty, as the user gave it, with its derivatives in s. */
public interface OwnTerm {
    double value(double s, double mu);

    double slope(double s, double mu);

    double curvature(double s, double mu);

    /** What the log and the reports show for it. */
    String text();
}
