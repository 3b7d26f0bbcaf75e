package org.jalsolve.front.run;

import static java.lang.Math.max;

import java.util.Optional;
import org.jalsolve.analysis.sensitivity.Analysis;
import org.jalsolve.analysis.sensitivity.Questions;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.search.Search;
import org.jalsolve.solve.judge.Audit;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.reformulation.kinks.Kinks;
import org.jalsolve.solve.result.Result;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.settings.Settings;

/** Has a solution analysed on the smooth, continuous piece of the model that it lies on. */
final class SensitivityRun {
    /** A solution whose plain gradients leave a larger error than this lies on a kink. */
    private static final double AT_A_KINK = 1e-5;

    private SensitivityRun() {}

    /** @param defaults the settings for the quadratic programs, if estimates are to follow changes of the active set */
    static Result addTo(Result result, Search search, Questions questions, Optional<Settings> defaults) {
        if (!result.status().isSolved()) {
            return Analysis.refused(result, "the model is not solved");
        }
        if (result.faults().repair().isPresent()) {
            return Analysis.refused(result, "feasrelax solves another model");
        }
        Formulation model = search.model();
        Solution at = result.solution();
        Audit audit = search.audit(at.x(), at.y());
        boolean hasKinks = Kinks.of(model).isPresent();
        if (hasKinks
                && audit.withCurvature().errors().stationarity()
                        > max(AT_A_KINK, 10 * at.errors().stationarity())) {
            return Analysis.refused(result, "the solution lies on a kink, where the model has no derivatives");
        }
        Analysis analysis = new Analysis(
                questions,
                search.metric(),
                search.settings(),
                search.budget(),
                defaults.map(settings -> program -> solve(search, program, settings)));
        boolean hasPieces =
                hasKinks || search.hasComplementarity() || !model.discrete().isEmpty();
        return analysis.addTo(
                        result, audit.problem().withEvaluator(search.problem().evaluator()))
                .explained(
                        hasPieces
                                ? "Sensitivities hold only while the integers, complementarities and branches stay as they are."
                                : "");
    }

    private static Result solve(Search search, Problem program, Settings settings) {
        return search.solver(Formulation.opaque(program), Policy.NEIGHBOUR, settings)
                .solve(program.variables(), program.start(), search.silentAccount(settings.maxIterations()));
    }
}
