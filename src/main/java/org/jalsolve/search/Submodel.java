package org.jalsolve.search;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Selection;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.problem.WithoutObjective;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;

/**
 * The search for a point that satisfies some rows of a model. Only a taped model can shed the other rows, and the
 * variables that are then unused; any other keeps them, without bounds.
 *
 * @param variables the model's number for each variable of the search
 */
public record Submodel(Search search, int[] variables) {
    /**
     * @param onVariables the bounds that are to hold, for all the model's variables
     * @param onRows the same for all its rows; one without bounds takes no part
     */
    public static Submodel of(Search whole, Bounds onVariables, Bounds onRows, double[] start) {
        int[] rows = IntStream.range(0, onRows.size())
                .filter(i -> !whole.taped() || !onRows.isFree(i))
                .toArray();
        Optional<Selection> selection = whole.functions().map(all -> Selection.of(all, rows, !whole.taped()));
        int[] variables = selection
                .map(Selection::variables)
                .orElseGet(() -> IntStream.range(0, onVariables.size()).toArray());
        Optional<Functions> functions = selection.map(Selection::functions);
        Problem problem = new Problem(
                whole.taped()
                        ? new Tape(functions.orElseThrow())
                        : new WithoutObjective(whole.problem().evaluator()),
                Problem.Goal.SATISFY,
                onVariables.picked(variables),
                onRows.picked(rows),
                Start.at(Vectors.picked(start, variables), rows.length),
                Scaling.none(variables.length, rows.length),
                Names.GENERIC);
        Formulation model = new Formulation(
                problem,
                functions,
                Vectors.filled(rows.length, -1),
                whole.model().discrete().integersAmong(variables));
        Metric metric = whole.metric().picked(variables, rows);
        return new Submodel(
                new Search(model, metric, whole.taped(), whole.settings(), whole.budget(), Observer.NONE), variables);
    }

    /** A local solve whose iterations are not shown. */
    public Result solve(Policy policy, Start start, int iterations) {
        return search.solver(search.model(), policy, search.settings())
                .solve(search.problem().variables(), start, search.silentAccount(iterations));
    }

    /** A point of this model as one of the whole problem, whose other variables are as in the given point. */
    public Solution inWhole(Problem whole, double[] others, double[] x) {
        double[] point = others.clone();
        Vectors.scatter(x, variables, point);
        return Solution.evaluatedAsGiven(whole, point);
    }
}
