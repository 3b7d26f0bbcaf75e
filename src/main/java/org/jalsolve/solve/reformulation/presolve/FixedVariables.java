package org.jalsolve.solve.reformulation.presolve;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.FreeVariables;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.result.Solution;

/** Hides the variables whose bounds are equal. A row that complements one of them is free. */
record FixedVariables(Problem whole, FreeVariables view, Formulation reduced) implements Reduction {
    static Optional<Reduction> of(Formulation model) {
        Problem whole = model.problem();
        FreeVariables view = new FreeVariables(whole);
        if (view.free().length == whole.n()) {
            return Optional.empty();
        }
        int[] complements = model.complements().clone();
        for (int i = 0; i < complements.length; i++) {
            complements[i] = Math.max(-1, Arrays.binarySearch(view.free(), complements[i]));
        }
        return Optional.of(
                new FixedVariables(whole, view, new Formulation(view.problem(), Optional.empty(), complements)));
    }

    @Override
    public Bounds reduce(Bounds variables) {
        return variables.picked(view.free());
    }

    @Override
    public Start reduce(Start start) {
        return view.restrict(start);
    }

    @Override
    public Solution restore(Solution solution, Bounds variables) {
        Solution restored = Solution.evaluated(whole, view.expand(solution.x()), solution.y(), solution.errors());
        Vectors.scatter(solution.z(), view.free(), restored.z());
        return restored;
    }
}
