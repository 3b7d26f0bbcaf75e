package org.jalsolve.model.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.numerics.support.Pattern;
import org.jalsolve.numerics.support.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The Java evaluator. Once a pattern has been asked for, the matching evaluations on one thread allocate nothing,
 * except to call imported functions. Threads that share a model each make their own tape from the same {@link Functions}.
 */
public final class Tape implements Evaluator {
    /** What only a Hessian needs. The congruence and its input exist when there are links. */
    private record SecondOrder(
            ElementHessians elements, @Nullable Congruence congruence, double[] lifted, HessianPattern pattern) {}

    private final int n;
    private final int m;
    private final Decomposition decomposition;
    private final List<Batch> batches = new ArrayList<>();
    private final List<CallLink> calls = new ArrayList<>();
    private final BatchRunner runner = new BatchRunner();
    private final @Nullable ChainRule chain;
    /** The variables of each row and then of the objective. */
    private final Pattern totals;

    private final Pattern jacobianPattern;
    private final double[] z;
    private final double[] functionValues;
    /** Each function's derivatives in what it reads directly. */
    private final double[] slopes;

    private final double[] totalSlopes;
    private final double[] ones;
    private final double[] weights;
    private @Nullable SecondOrder secondOrder;
    private boolean linksAreCurrent;
    private boolean valuesAreCurrent;
    private boolean slopesAreCurrent;

    public Tape(Functions functions) {
        n = functions.n();
        m = functions.m();
        decomposition = Decomposition.of(functions);
        for (Decomposition.Level level : decomposition.levels()) {
            Collections.addAll(batches, level.batches());
            Collections.addAll(calls, level.calls());
        }
        for (Batch batch : batches) {
            runner.reserve(batch.shape().value);
            runner.reserve(batch.shape().gradient);
        }
        chain = decomposition.links() > 0 ? new ChainRule(decomposition, n) : null;
        totals = chain == null ? decomposition.reads() : chain.totals;
        jacobianPattern =
                new Pattern(n, Arrays.copyOf(totals.start(), m + 1), Arrays.copyOf(totals.index(), totals.start()[m]));
        z = new double[n + decomposition.links()];
        functionValues = new double[decomposition.constants().length];
        slopes = new double[decomposition.reads().size()];
        totalSlopes = chain == null ? slopes : new double[totals.size()];
        ones = Vectors.filled(functionValues.length, 1.0);
        weights = new double[functionValues.length];
    }

    @Override
    public void useThreads(int threads) {
        runner.useThreads(threads);
    }

    @Override
    public Pattern jacobianPattern() {
        return jacobianPattern;
    }

    @Override
    public HessianPattern hessianPattern() {
        return secondOrder().pattern();
    }

    @Override
    public double values(double[] x, double[] c) {
        moveTo(x);
        if (!valuesAreCurrent) {
            evaluate(decomposition.levels().get(decomposition.levels().size() - 1));
            valuesAreCurrent = true;
        }
        System.arraycopy(functionValues, decomposition.links(), c, 0, m);
        return functionValues[decomposition.links() + m];
    }

    @Override
    public void derivatives(double[] x, double[] gradient, double[] jacobian) {
        moveTo(x);
        updateSlopes();
        if (chain != null) {
            chain.differentiateRows(slopes, totalSlopes);
        }
        System.arraycopy(totalSlopes, 0, jacobian, 0, jacobianPattern.size());
        Arrays.fill(gradient, 0, n, 0);
        totals.addRow(m, totalSlopes, 1, gradient);
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
        SecondOrder second = secondOrder();
        Congruence congruence = second.congruence();
        moveTo(x);
        System.arraycopy(y, 0, weights, decomposition.links(), m);
        weights[decomposition.links() + m] = objectiveWeight;
        if (chain == null || congruence == null) {
            second.elements().evaluate(z, weights, entries);
        } else {
            updateSlopes();
            chain.weighLinks(slopes, weights);
            second.elements().evaluate(z, weights, second.lifted());
            congruence.apply(second.lifted(), entries);
        }
    }

    private SecondOrder secondOrder() {
        if (secondOrder == null) {
            ElementHessians elements = new ElementHessians(batches, calls, z.length, decomposition.links() + m, runner);
            Pattern lifted = elements.pattern;
            if (chain == null) {
                secondOrder = new SecondOrder(elements, null, new double[0], new HessianPattern(lifted, 0));
            } else {
                Congruence congruence = new Congruence(lifted, chain);
                secondOrder = new SecondOrder(elements, congruence, new double[lifted.size()], congruence.result);
            }
        }
        return secondOrder;
    }

    /** Sets z for the point x; each link is evaluated once a point. */
    private void moveTo(double[] x) {
        if (linksAreCurrent && Arrays.equals(x, 0, n, z, 0, n)) {
            return;
        }
        System.arraycopy(x, 0, z, 0, n);
        for (int k = 0; k < decomposition.levels().size() - 1; k++) {
            Decomposition.Level level = decomposition.levels().get(k);
            evaluate(level);
            System.arraycopy(functionValues, level.first(), z, n + level.first(), level.end() - level.first());
        }
        linksAreCurrent = true;
        valuesAreCurrent = false;
        slopesAreCurrent = false;
    }

    private void evaluate(Decomposition.Level level) {
        setLinearParts(level.first(), level.end());
        for (Batch batch : level.batches()) {
            runner.run(batch, batch.shape().value, z, ones, batch.owners(), functionValues);
        }
        for (CallLink call : level.calls()) {
            call.addValue(z, functionValues);
        }
    }

    private void setLinearParts(int first, int end) {
        int[] start = decomposition.reads().start();
        int[] index = decomposition.reads().index();
        double[] coefficients = decomposition.coefficients();
        double[] constants = decomposition.constants();
        for (int f = first; f < end; f++) {
            double sum = 0;
            for (int p = start[f], stop = start[f + 1]; p < stop; p++) {
                if (coefficients[p] != 0) { // a link that only an unchosen branch reads may be NaN
                    sum += coefficients[p] * z[index[p]];
                }
            }
            functionValues[f] = sum + constants[f];
        }
    }

    private void updateSlopes() {
        if (slopesAreCurrent) {
            return;
        }
        Vectors.copy(decomposition.coefficients(), slopes);
        for (int k = 0; k < batches.size(); k++) {
            Batch batch = batches.get(k);
            runner.run(batch, batch.shape().gradient, z, ones, batch.slopeTargets(), slopes);
        }
        for (int k = 0; k < calls.size(); k++) {
            calls.get(k).addSlopes(z, slopes);
        }
        if (chain != null) {
            chain.differentiateLinks(slopes);
        }
        slopesAreCurrent = true;
    }
}
