package org.jalsolve.numerics.linalg;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Factorises the Laplacian of a cube of 40³ points. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class FactorisationBenchmark {
    private static final int SIDE = 40;
    private static final int SIZE = SIDE * SIDE * SIDE;

    @Param({"1", "2"})
    public int threads;

    @Param({"true", "false"})
    public boolean nativeLibraries;

    private SymmetricSolver solver;
    private double[] entries;

    @Setup
    public void analyse() {
        int[] rows = new int[4 * SIZE];
        int[] columns = new int[rows.length];
        int count = 0;
        for (int v = 0; v < SIZE; v++) {
            for (int step : new int[] {0, 1, SIDE, SIDE * SIDE}) {
                if (step == 0 || v / step % SIDE > 0) {
                    rows[count] = v;
                    columns[count++] = v - step;
                }
            }
        }
        entries = new double[count];
        Arrays.setAll(entries, e -> rows[e] == columns[e] ? 6 : -1);
        SymmetricPattern pattern = new SymmetricPattern(
                SIZE, Arrays.copyOf(rows, count), Arrays.copyOf(columns, count), SIZE, new boolean[SIZE]);
        solver = new SymmetricSolver(pattern, new Resources(threads, nativeLibraries, () -> false));
    }

    @Benchmark
    public boolean factorise() {
        return solver.factorise(entries);
    }
}
