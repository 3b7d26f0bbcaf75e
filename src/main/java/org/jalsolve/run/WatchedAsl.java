package org.jalsolve.run;

import java.util.Optional;
import org.jalsolve.expr.Functions;
import org.jalsolve.problem.Evaluator;
import org.jalsolve.problem.HessianPattern;
import org.jalsolve.problem.Problem;
import org.jalsolve.support.Pattern;
import org.jalsolve.support.Vectors;
import org.jalsolve.tape.Tape;
import org.jspecify.annotations.Nullable;

/**
 * The ASL, watched for failures that another way of evaluating would not have. One error spoils all that
 * the ASL returns, even if it concerns a fixed variable or a second derivative. The substitutes lay out
 * their Hessians differently, so they cannot step in for one call: the solve has to begin again.
 */
final class WatchedAsl implements Evaluator {
    /** Ends a solve that should be repeated with the {@link #substitute}. The message says why. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(String note) {
            super(note, null, false, false);
        }
    }

    private final Problem problem;
    private final Evaluator asl;
    private final Optional<Functions> functions;
    private boolean hasHessian = true;
    private @Nullable Tape tape;

    /** With functions the substitute is the Java evaluator; without, it is the ASL less its Hessian. */
    WatchedAsl(Problem problem, Optional<Functions> functions) {
        this.problem = problem;
        this.functions = functions;
        asl = problem.evaluator();
    }

    Evaluator substitute() {
        if (functions.isEmpty()) {
            hasHessian = false;
            return this;
        }
        if (tape == null) {
            tape = new Tape(functions.get());
        }
        return tape;
    }

    @Override
    public Pattern jacobianPattern() {
        return asl.jacobianPattern();
    }

    @Override
    public boolean hasHessian() {
        return hasHessian;
    }

    @Override
    public HessianPattern hessianPattern() {
        return asl.hessianPattern();
    }

    @Override
    public double values(double[] x, double[] c) {
        double objective = asl.values(x, c);
        if (Double.isNaN(objective) && functions.isPresent()) {
            double[] rows = new double[problem.m()];
            if (Double.isFinite(substitute().values(x, rows)) && Vectors.allFinite(rows)) {
                throw javaIsBetter("value");
            }
        }
        return objective;
    }

    @Override
    public void derivatives(double[] x, double[] gradient, double[] jacobian) {
        asl.derivatives(x, gradient, jacobian);
        if (functions.isPresent()
                && (hasNaN(gradient, problem.n())
                        || hasNaN(jacobian, jacobianPattern().size()))) {
            throw javaIsBetter("first derivatives");
        }
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
        asl.hessian(x, objectiveWeight, y, entries);
        if (hasNaN(entries, hessianPattern().lower().size())) {
            throw functions.isPresent()
                    ? javaIsBetter("second derivatives")
                    : new Failure("The ASL gave no second derivatives. Starting again without them.");
        }
    }

    private static Failure javaIsBetter(String missing) {
        return new Failure("The ASL gave no " + missing + " at a point. Starting again with the Java evaluator.");
    }

    private static boolean hasNaN(double[] values, int count) {
        for (int k = 0; k < count; k++) {
            if (Double.isNaN(values[k])) {
                return true;
            }
        }
        return false;
    }
}
