package org.jalsolve.model.asl;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.NlReader;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Vectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What one iteration asks of an evaluator: the values, first derivatives and Hessian at a new point. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class EvaluatorBenchmark {
    @Param({"asl", "java"})
    public String evaluator;

    @Param({"nl-samples/hs71.nl", "nl-samples/pendulum.nl"})
    public String file;

    private Evaluator subject;
    private double[][] points;
    private double[] y;
    private double[] rows;
    private double[] gradient;
    private double[] jacobian;
    private double[] hessian;
    private int turn;

    @Setup
    public void read() throws AslException {
        NlModel model = NlReader.read(Path.of(file), 1);
        subject = evaluator.equals("asl")
                ? AslEvaluator.open(
                        Path.of(file), model.objective(), model.asl().nesting(), null)
                : new Tape(model.functions());
        // Both evaluators remember their last point, so two points take turns.
        points = new double[][] {model.start(), model.start().clone()};
        points[1][0] += 1e-6;
        y = Vectors.filled(model.rows().size(), 1.0);
        rows = new double[y.length];
        gradient = new double[model.start().length];
        jacobian = new double[subject.jacobianPattern().size()];
        hessian = new double[subject.hessianPattern().lower().size()];
    }

    @Benchmark
    public double evaluate() {
        turn = 1 - turn;
        double objective = subject.values(points[turn], rows);
        subject.derivatives(points[turn], gradient, jacobian);
        subject.hessian(points[turn], 1, y, hessian);
        return objective;
    }
}
