package org.jalsolve.engine;

import java.util.Arrays;
import org.jalsolve.engine.core.Context;
import org.jalsolve.problem.Scaling;
import org.jalsolve.support.Vectors;

/**
 * The factors of an attempt's last Newton matrix, in the user's units and for the cost. Active bounds and rows enter
 * through their large barrier terms, so near a solution this is the KKT matrix of the active set.
 */
public final class KktFactors {
    private final Context context;
    private final int[] free;
    private final Scaling scaling;

    KktFactors(Context context, int[] free, Scaling scaling) {
        this.context = context;
        this.free = free;
        this.scaling = scaling;
    }

    /** Overwrites a and b with the dx and dy for which H dx + J'dy = a and J dx = b. A fixed variable stays. */
    public void solve(double[] a, double[] b) {
        double[] top = Vectors.picked(a, free);
        for (int j = 0; j < top.length; j++) {
            top[j] *= scaling.objective() / scaling.variables()[j];
        }
        for (int i = 0; i < b.length; i++) {
            b[i] *= scaling.rows()[i];
        }
        context.system().solve(context, top, b);
        Arrays.fill(a, 0);
        for (int j = 0; j < top.length; j++) {
            a[free[j]] = top[j] / scaling.variables()[j];
        }
        for (int i = 0; i < b.length; i++) {
            b[i] *= scaling.rows()[i] / scaling.objective();
        }
    }
}
