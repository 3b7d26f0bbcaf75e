package org.jalsolve.model.problem;

import java.util.Arrays;
import org.jalsolve.numerics.support.Pattern;

/** Another evaluator's rows, with the objective 0. It does not own that evaluator. */
public record WithoutObjective(Evaluator whole) implements Evaluator {
    @Override
    public Pattern jacobianPattern() {
        return whole.jacobianPattern();
    }

    @Override
    public boolean hasHessian() {
        return whole.hasHessian();
    }

    @Override
    public boolean isHessianExact() {
        return whole.isHessianExact();
    }

    @Override
    public void forgetHistory() {
        whole.forgetHistory();
    }

    @Override
    public HessianPattern hessianPattern() {
        return whole.hessianPattern();
    }

    @Override
    public double values(double[] x, double[] c) {
        whole.values(x, c);
        return 0;
    }

    @Override
    public void derivatives(double[] x, double[] gradient, double[] jacobian) {
        whole.derivatives(x, gradient, jacobian);
        Arrays.fill(gradient, 0, jacobianPattern().columns(), 0);
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
        whole.hessian(x, 0, y, entries);
    }
}
