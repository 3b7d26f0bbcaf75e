package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One full panel's update of another. An operation is a floating-point one, so the score is in GFlop/s. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class KernelBenchmark {
    private static final int ROWS = 2000;
    private static final int WIDTH = Supernodes.WIDEST;

    @Param({"scalar", "vector", "blas"})
    public String kernel;

    private Consumer<Update> multiply;
    private Update update;

    @Setup
    public void prepare() {
        if (kernel.equals("blas") && !OpenBlas.isLoaded()) {
            throw new IllegalStateException("needs the package libopenblas0");
        }
        multiply = switch (kernel) {
            case "blas" -> new BlasKernel()::apply;
            case "vector" -> new VectorKernel()::apply;
            default -> ScalarKernel::apply;
        };
        SplittableRandom random = new SplittableRandom(1);
        update = new Update(random.doubles(2 * ROWS * WIDTH).toArray(), ROWS);
        update.rows = ROWS;
        update.stride = ROWS;
        update.columns = WIDTH;
        update.depth = WIDTH;
        Arrays.setAll(update.scaled, k -> random.nextDouble());
        Arrays.setAll(update.rowTarget, r -> r);
        Arrays.setAll(update.columnTarget, c -> (WIDTH + c) * ROWS);
    }

    @Benchmark
    @OperationsPerInvocation((2 * ROWS - WIDTH) * WIDTH * WIDTH)
    public void update() {
        multiply.accept(update);
    }
}
