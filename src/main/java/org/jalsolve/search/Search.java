package org.jalsolve.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.host.Team;
import org.jalsolve.solve.judge.Audit;
import org.jalsolve.solve.judge.Judge;
import org.jalsolve.solve.judge.SearchJudge;
import org.jalsolve.solve.metric.Metric;
import org.jalsolve.solve.plan.LocalSolver;
import org.jalsolve.solve.plan.Policy;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.reformulation.Reformulation;
import org.jalsolve.solve.reformulation.presolve.Presolve;
import org.jalsolve.solve.result.Account;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Ranking;
import org.jalsolve.solve.settings.Settings;

/**
 * What every search works with.
 *
 * @param metric that of the user's model, which all local solves share
 * @param reductions the model's presolve, if that was done beside the choice of the metric
 * @param taped whether to evaluate the model's expressions in Java; otherwise its own evaluator serves, on one thread
 */
public record Search(
        Formulation model,
        Metric metric,
        Optional<List<Reformulation>> reductions,
        boolean taped,
        Settings settings,
        Budget budget,
        Observer observer) {
    /** A model with so many entries in its Jacobian repays a thread for its presolve. */
    private static final int LEAST_TO_OVERLAP = 10_000;

    public Search(
            Formulation model, Metric metric, boolean taped, Settings settings, Budget budget, Observer observer) {
        this(model, metric, Optional.empty(), taped, settings, budget, observer);
    }

    /** Chooses the model's metric, and meanwhile presolves a large model on another thread. */
    public static Search of(Formulation model, boolean taped, Settings settings, Budget budget, Observer observer) {
        if (!model.discrete().isEmpty()) {
            return new Search(model, Metric.of(model, budget).sharpened(), taped, settings, budget, observer);
        }
        if (!taped || !presolvesEarly(model, settings)) {
            return new Search(model, Metric.of(model, budget), taped, settings, budget, observer);
        }
        List<Reformulation> reductions = new ArrayList<>();
        Metric metric = Team.overlap(
                settings.structure().threads(),
                () -> Metric.of(model, budget),
                () -> reductions.addAll(Presolve.reductionsOf(model)));
        return new Search(model, metric, Optional.of(reductions), taped, settings, budget, observer);
    }

    /**
     * Only a plain local solve uses the reduced model. Imported functions rule it out too, since two threads would call
     * them in no fixed order.
     */
    private static boolean presolvesEarly(Formulation model, Settings settings) {
        Problem problem = model.problem();
        return problem.evaluator().jacobianPattern().size() >= LEAST_TO_OVERLAP
                && settings.structure().presolves()
                && settings.search().starts() == 0
                && !settings.search().global()
                && !settings.search().findsConflict()
                && !settings.search().findsLeastChange()
                && !model.hasComplementarity()
                && model.functions().orElseThrow().imports().isEmpty()
                && problem.variables().firstEmpty() < 0
                && problem.rows().firstEmpty() < 0;
    }

    /** The same search on another model. */
    public Search on(Formulation other, Metric sizes) {
        return new Search(
                other, sizes, taped || other.problem().evaluator() instanceof Tape, settings, budget, observer);
    }

    public Problem problem() {
        return model.problem();
    }

    /** The model's expressions, without which nothing can be proved. */
    public Optional<Functions> functions() {
        return model.functions();
    }

    /** A local solver, with an engine of its own, for a model in the same variables and rows. */
    public LocalSolver solver(Formulation variant, Policy policy, Settings given) {
        return new LocalSolver(variant, metric, policy, given, budget);
    }

    /** A judge of points and bounds on this model, which is the user's or has its integer points. */
    public SearchJudge judgeOf(Formulation variant) {
        return new SearchJudge(new Form(variant, metric), settings);
    }

    /** The errors of a point and its multipliers, with its discrete choices counted as fixed. */
    public Audit audit(double[] x, double[] y) {
        Bounds fixed = model.discrete().fixedAt(x, problem().variables());
        Judge judge = new Judge(new Form(model, metric), settings, false);
        return judge.audit(fixed.firstEmpty() < 0 ? fixed : problem().variables(), x, y);
    }

    /** The model with an evaluator of its own, if it is taped, for the use of one thread. */
    public Formulation forThread(Formulation variant) {
        return taped ? variant.with(variant.functions().orElseThrow()) : variant;
    }

    /** A new account, for a local solve whose iterations are not shown. */
    public Account silentAccount(int iterations) {
        return new Account(budget, Observer.NONE, iterations);
    }

    public boolean hasComplementarity() {
        return model.hasComplementarity();
    }

    public double cost(Ranking.Candidate result) {
        return problem().goal().sign() * result.objective();
    }
}
