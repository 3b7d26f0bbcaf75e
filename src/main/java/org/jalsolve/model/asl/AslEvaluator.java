package org.jalsolve.model.asl;

import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.expr.Imports;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.problem.HessianPattern;
import org.jalsolve.numerics.support.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A model's functions as the ASL computes them.
 *
 * <p>The ASL does not say which entries an error spoils, so a failed call gives all NaN. A missing
 * derivative spoils nothing of lower order. Evaluators may live on different threads, but their calls
 * take turns.
 */
public final class AslEvaluator implements Evaluator {
    private static final String SUFFIX = ".nl";

    private final int variables;
    private final int rows;
    private final boolean hasDefinedVariables;
    private final Pattern jacobianPattern;
    private final double[] objectiveValue = new double[1];
    private final Instance instance;
    private @Nullable HessianPattern hessianPattern;
    private @Nullable String lastError;

    private AslEvaluator(Instance instance) {
        this.instance = instance;
        Pointer model = instance.pointer();
        int[] sizes = new int[4];
        Shim.jalsolve_sizes(model, sizes);
        variables = sizes[0];
        rows = sizes[1];
        hasDefinedVariables = sizes[3] > 0;
        jacobianPattern = new Pattern(variables, new int[rows + 1], new int[sizes[2]]);
        Shim.jalsolve_jacobian_pattern(model, jacobianPattern.start(), jacobianPattern.index());
    }

    /**
     * Reads a model.
     *
     * @param nlFile a valid file whose name ends in .nl; a corrupt one can crash the process
     * @param objective which objective to evaluate, from 0, or -1 for none
     * @param nesting the depth of the deepest expression, which sizes the ASL's stack
     * @param functionLibraries the value of the {@code -i} flag, or null to follow the environment. Once
     *     some library has loaded, the ASL serves all later models from the same ones.
     */
    public static AslEvaluator open(Path nlFile, int objective, int nesting, @Nullable String functionLibraries)
            throws AslException {
        String name = nlFile.toString();
        if (!name.endsWith(SUFFIX)) {
            throw new IllegalArgumentException(name + " does not end in " + SUFFIX);
        }
        byte[] stub = Shim.fileName(name.substring(0, name.length() - SUFFIX.length()));
        byte[] libraries = functionLibraries == null ? null : Shim.fileName(functionLibraries);
        synchronized (Shim.LOCK) {
            Instance instance = new Instance(objective, nesting);
            if (!Shim.jalsolve_read(instance.pointer(), stub, libraries)) {
                String cause = Shim.message();
                instance.close();
                throw new AslException("the ASL cannot read the model" + (cause.isEmpty() ? "" : ": " + cause));
            }
            return new AslEvaluator(instance);
        }
    }

    /**
     * The functions that this model has loaded, for the Java evaluator; a second loading would run their libraries'
     * set-up and clean-up twice. Closing either closes both.
     */
    public FunctionLibrary library(Imports imports) throws AslException {
        synchronized (Shim.LOCK) {
            return new FunctionLibrary(instance, imports, "");
        }
    }

    /** With defined variables the ASL's derivatives, and even its values, can be wrong without any sign of it. */
    public boolean hasDefinedVariables() {
        return hasDefinedVariables;
    }

    /** What the ASL or an imported function said about the latest failed evaluation. */
    public Optional<String> lastError() {
        return Optional.ofNullable(lastError);
    }

    @Override
    public Pattern jacobianPattern() {
        return jacobianPattern;
    }

    @Override
    public HessianPattern hessianPattern() {
        if (hessianPattern == null) {
            hessianPattern = new HessianPattern(setUpHessian(), 0);
        }
        return hessianPattern;
    }

    private Pattern setUpHessian() {
        synchronized (Shim.LOCK) {
            int size = Shim.jalsolve_set_up_hessian(instance.pointer());
            if (size < 0) {
                throw new OutOfMemoryError("the Hessian is too large for the ASL. " + Shim.message());
            }
            Pattern lower = new Pattern(variables, new int[variables + 1], new int[size]);
            Shim.jalsolve_hessian_pattern(instance.pointer(), lower.start(), lower.index());
            return lower;
        }
    }

    @Override
    public double values(double[] x, double[] c) {
        requireLength(x, variables);
        requireLength(c, rows);
        synchronized (Shim.LOCK) {
            if (Shim.jalsolve_values(instance.pointer(), x, objectiveValue, c)) {
                return objectiveValue[0];
            }
            lastError = Shim.message();
        }
        Arrays.fill(c, 0, rows, Double.NaN);
        return Double.NaN;
    }

    @Override
    public void derivatives(double[] x, double[] gradient, double[] jacobian) {
        requireLength(x, variables);
        requireLength(gradient, variables);
        requireLength(jacobian, jacobianPattern.size());
        synchronized (Shim.LOCK) {
            if (Shim.jalsolve_derivatives(instance.pointer(), x, gradient, jacobian)) {
                return;
            }
            lastError = Shim.message();
        }
        Arrays.fill(gradient, 0, variables, Double.NaN);
        Arrays.fill(jacobian, 0, jacobianPattern.size(), Double.NaN);
    }

    @Override
    public void hessian(double[] x, double objectiveWeight, double[] y, double[] entries) {
        int size = hessianPattern().lower().size();
        requireLength(x, variables);
        requireLength(y, rows);
        requireLength(entries, size);
        synchronized (Shim.LOCK) {
            if (Shim.jalsolve_hessian(instance.pointer(), x, objectiveWeight, y, entries)) {
                return;
            }
            lastError = Shim.message();
        }
        Arrays.fill(entries, 0, size, Double.NaN);
    }

    @Override
    public void close() {
        instance.close();
    }

    /** C checks no bounds, so a short array would corrupt memory. */
    private static void requireLength(double[] array, int length) {
        if (array.length < length) {
            throw new IllegalArgumentException("an array has " + array.length + " entries and needs " + length);
        }
    }
}
