package org.jalsolve.model;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Complementarities;
import org.jalsolve.model.problem.Discrete;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Scaling;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.Vectors;

/**
 * A problem with what is known of its make-up.
 *
 * @param functions its expressions, unless it is given by callbacks alone
 * @param complements for each row, the variable that it complements, or -1
 * @param discrete what only the searches heed; a local solve ignores it
 */
public record Formulation(Problem problem, Optional<Functions> functions, int[] complements, Discrete discrete) {
    /** A continuous model. */
    public Formulation(Problem problem, Optional<Functions> functions, int[] complements) {
        this(problem, functions, complements, Discrete.NONE);
    }

    /** A problem of which only the evaluator is known. */
    public static Formulation opaque(Problem problem) {
        return new Formulation(problem, Optional.empty(), Vectors.filled(problem.m(), -1));
    }

    /** The same model with another evaluator or other bounds. */
    public Formulation with(Problem other) {
        return new Formulation(other, functions, complements, discrete);
    }

    public Formulation with(Discrete other) {
        return new Formulation(problem, functions, complements, other);
    }

    public Formulation within(Bounds variables) {
        return with(problem.within(variables));
    }

    /** The same model with other expressions in the same variables and rows, and a Java evaluator of its own for them. */
    public Formulation with(Functions other) {
        return new Formulation(problem.withEvaluator(new Tape(other)), Optional.of(other), complements, discrete);
    }

    /** A continuous model that the solver sets itself: these expressions, without names or scaling. */
    public static Formulation of(
            Functions functions, Problem.Goal goal, Bounds variables, Bounds rows, double[] start) {
        Problem problem = new Problem(
                new Tape(functions),
                goal,
                variables,
                rows,
                Start.at(start, rows.size()),
                Scaling.none(variables.size(), rows.size()),
                Names.GENERIC);
        return new Formulation(problem, Optional.of(functions), Vectors.filled(rows.size(), -1));
    }

    /** Whether row i is known to be linear. */
    public boolean isLinear(int i) {
        return functions.isPresent()
                && functions.get().graph().isConstant(functions.get().roots()[i]);
    }

    /** Whether the integers decide the whole point. */
    public boolean isAllInteger() {
        return discrete.sets().isEmpty() && hasOnlyIntegers(j -> true);
    }

    /** Whether they decide the objective. */
    public boolean hasIntegerObjective() {
        if (functions.isEmpty()) {
            return isAllInteger();
        }
        Functions all = functions.get();
        boolean[] used = all.graph().neededFor(new int[] {all.roots()[all.m()]});
        for (int p = all.linear().start()[all.m()]; p < all.linear().size(); p++) {
            used[all.linear().index()[p]] |= all.coefficients()[p] != 0;
        }
        return hasOnlyIntegers(j -> used[j]);
    }

    private boolean hasOnlyIntegers(IntPredicate among) {
        boolean[] integer = discrete.integrality(problem.n());
        return discrete.integers().length > 0
                && IntStream.range(0, integer.length)
                        .filter(among)
                        .allMatch(j -> integer[j] || problem.variables().isEquality(j));
    }

    public boolean hasLinearRows() {
        for (int i = 0; i < problem.m(); i++) {
            if (!isLinear(i)) {
                return false;
            }
        }
        return true;
    }

    /** Marks the variables whose bounds have a meaning of their own, and which presolve must therefore leave alone. */
    public boolean[] protectedVariables() {
        boolean[] marked = new boolean[problem.n()];
        for (int j : complements) {
            if (j >= 0) {
                marked[j] = true;
            }
        }
        return marked;
    }

    public boolean hasComplementarity() {
        return complementarities().size() > 0;
    }

    public Complementarities complementarities() {
        return new Complementarities(problem, complements);
    }
}
