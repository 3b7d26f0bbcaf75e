package org.jalsolve.front.run;

import java.util.ArrayList;
import java.util.List;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Solution;

/** The solutions for ever finer smoothings. At an apex they move in proportion to ε, so two predict the next. */
final class SmoothingPath {
    private final List<Solution> solutions = new ArrayList<>();
    private final List<Double> epsilons = new ArrayList<>();

    boolean isEmpty() {
        return solutions.isEmpty();
    }

    void add(double epsilon, Solution solution) {
        epsilons.add(epsilon);
        solutions.add(solution);
    }

    Start predict(double epsilon) {
        int last = solutions.size() - 1;
        Solution latest = solutions.get(last);
        double[] x = latest.x().clone();
        if (last > 0) {
            double share = (epsilon - epsilons.get(last)) / (epsilons.get(last) - epsilons.get(last - 1));
            Vectors.combine(latest.x(), -1, solutions.get(last - 1).x(), x);
            Vectors.combine(latest.x(), share, x, x);
        }
        return new Start(x, latest.y(), latest.z());
    }
}
