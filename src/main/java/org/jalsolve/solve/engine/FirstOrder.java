package org.jalsolve.solve.engine;

import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.numerics.support.Pattern;

/** Another evaluator without its second derivatives, which are then never set up. */
record FirstOrder(Evaluator whole, HessianPattern hessianPattern) implements Evaluator {
    static FirstOrder of(Evaluator whole) {
        int n = whole.jacobianPattern().columns();
        return new FirstOrder(whole, new HessianPattern(Pattern.empty(n, n), 0));
    }

    @Override
    public Pattern jacobianPattern() {
        return whole.jacobianPattern();
    }

    @Override
    public boolean isHessianExact() {
        return false;
    }

    @Override
    public double values(double[] x, double[] c) {
        return whole.values(x, c);
    }

    @Override
    public void derivatives(double[] x, double[] gradient, double[] jacobian) {
        whole.derivatives(x, gradient, jacobian);
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {}
}
