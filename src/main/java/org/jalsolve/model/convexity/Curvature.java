package org.jalsolve.model.convexity;

/** What is known of a function's shape. */
enum Curvature {
    AFFINE,
    CONVEX,
    CONCAVE,
    UNKNOWN;

    static Curvature of(boolean convex, boolean concave) {
        return convex ? (concave ? AFFINE : CONVEX) : concave ? CONCAVE : UNKNOWN;
    }

    boolean isConvex() {
        return this == AFFINE || this == CONVEX;
    }

    private boolean isConcave() {
        return this == AFFINE || this == CONCAVE;
    }

    Curvature times(double factor) {
        return !Double.isFinite(factor)
                ? UNKNOWN
                : factor == 0 ? AFFINE : factor > 0 ? this : of(/* convex= */ isConcave(), /* concave= */ isConvex());
    }

    Curvature plus(Curvature other) {
        return of(isConvex() && other.isConvex(), isConcave() && other.isConcave());
    }

    /** A function of this shape, which rises or falls or does neither, applied to the inner one. */
    Curvature after(Curvature inner, boolean rises, boolean falls) {
        Curvature passed = inner == AFFINE ? AFFINE : rises ? inner : falls ? inner.times(-1) : UNKNOWN;
        return plus(passed);
    }
}
