package org.jalsolve;

import org.jalsolve.solve.lagrangian.OwnTerm;

/** A caller's {@link Penalty}, whose exceptions pass through the solver untouched. */
record CallersTerm(Penalty penalty) implements OwnTerm {
    @Override
    public double value(double s, double mu) {
        return CallerFailure.guarded(() -> penalty.value(s, mu));
    }

    @Override
    public double slope(double s, double mu) {
        return CallerFailure.guarded(() -> penalty.slope(s, mu));
    }

    @Override
    public double curvature(double s, double mu) {
        return CallerFailure.guarded(() -> penalty.curvature(s, mu));
    }

    @Override
    public String text() {
        return "(a Java object)";
    }
}
