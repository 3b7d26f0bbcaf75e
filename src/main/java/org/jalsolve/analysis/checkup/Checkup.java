package org.jalsolve.analysis.checkup;

import org.jalsolve.model.problem.Problem;

/** All that a model's Jacobian at one point shows. */
public record Checkup(BadScaling scaling, Dependencies dependencies) {
    public static Checkup of(Problem problem, Jacobian jacobian) {
        return new Checkup(BadScaling.of(jacobian, problem.scaling()), Dependencies.among(problem.rows(), jacobian));
    }
}
