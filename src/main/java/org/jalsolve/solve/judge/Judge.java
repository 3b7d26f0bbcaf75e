package org.jalsolve.solve.judge;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.Optional;
import org.jalsolve.model.Formulation;
import org.jalsolve.model.asl.AslEvaluator;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.numerics.support.Numbers;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.evidence.DualBound;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.evidence.Evidence.Kind;
import org.jalsolve.solve.evidence.Pursuit;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Solution;
import org.jalsolve.solve.result.Termination;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.solve.settings.Settings;
import org.jalsolve.solve.settings.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * Turns evidence into a verdict, on the user's own model and in its metric. A claim that it cannot confirm gets the
 * verdict of a bare point, with a {@link Doubt}. A judge serves one thread at a time.
 */
public final class Judge {

    /** A barrier leaves a trace of weight on every row. One below this share of the largest is dropped. */
    private static final double NEGLIGIBLE = 1e-10;

    /** A weight above this share is no such trace. */
    private static final double HEAVY = 1e-3;

    private final Form user;
    private final Settings settings;
    private final Tolerances tolerances;
    private final Proof proof;

    /** The user's model with an evaluator that can be believed, made when it is first needed. */
    private @Nullable Formulation trusted;

    /** @param seeksProof whether a violated point is followed by interval propagation */
    public Judge(Form user, Settings settings, boolean seeksProof) {
        this.user = user;
        this.settings = settings;
        tolerances = settings.attempt().tolerances();
        proof = new Proof(user.model(), seeksProof);
    }

    /** The errors of a point and its multipliers, within these bounds. */
    public Audit audit(Bounds variables, double[] x, double[] y) {
        if (trusted == null) {
            trusted = isFallible() ? user.model().with(user.model().functions().orElseThrow()) : user.model();
        }
        return new Audit(trusted.within(variables), user.metric(), tolerances, x, y);
    }

    /** The ASL can be wrong on defined variables, and with imported functions it is not refused the branches either. */
    private boolean isFallible() {
        return user.problem().evaluator() instanceof AslEvaluator asl
                && (asl.hasDefinedVariables()
                        || !user.model().functions().orElseThrow().imports().isEmpty());
    }

    /** Whether a cheap proof shows, before any attempt, that no point is feasible. */
    public boolean hasProof() {
        return proof.upTo(Proof.CHEAP).isPresent();
    }

    /** What a point without multipliers is, within these bounds. */
    public Verdict examine(Bounds variables, double[] x) {
        Solution at = audit(
                        variables,
                        variables.projected(x),
                        new double[user.problem().m()])
                .at();
        Errors errors = Errors.ofViolation(at.errors().violation());
        return errors.isFeasible() || !hasProof() ? bare(at.withErrors(errors)) : proved(at, false);
    }

    /**
     * What an attempt's evidence is worth.
     *
     * @param form the smooth form that the evidence is about, before presolve
     * @param bounds the bounds of that attempt, on the form's variables
     * @param variables the user's bounds for the whole solve
     * @param raised the plan's own doubt about a stationary point
     */
    public Verdict examine(Evidence found, Form form, Bounds bounds, Bounds variables, Optional<Doubt.Kind> raised) {
        Evidence evidence = form.backTo(user, variables, found);
        Audit audit = audit(variables, evidence.at().x(), evidence.at().y());
        Errors claimed = found.at().errors();
        Solution values = audit.at();
        Solution at = new Solution(
                values.x(),
                values.y(),
                evidence.at().z(),
                values.rows(),
                values.objective(),
                new Errors(audit.errors().violation(), claimed.stationarity(), claimed.gap()));
        if (found.cause() == Termination.EVALUATION_ERROR) {
            return bare(at.withErrors(Errors.UNKNOWN));
        }
        Verdict point = bare(
                found.kind() == Kind.POINT
                        ? at
                        : at.withErrors(Errors.ofViolation(at.errors().violation())));
        Verdict verdict =
                switch (found.kind()) {
                    case STATIONARY -> stationary(at, audit, found, form, bounds);
                    case FARKAS ->
                        audit.qualityByViolation().isFeasible() ? point : infeasible(at, found, form, bounds);
                    case RAY ->
                        new Pursuit(audit.problem(), user.metric()).escapes(evidence.earlier(), at.x())
                                ? verdict(Quality.UNBOUNDED, at, "")
                                : point;
                    case POINT -> point;
                };
        if (!verdict.quality().isFeasible()
                && !at.errors().isFeasible()
                && !claimed.isFeasible()
                && proof.upTo(found.cause().isBudgetSpent() ? Proof.CHEAP : Proof.COSTLY)
                        .isPresent()) {
            return proved(verdict.solution(), verdict.quality().isInfeasible());
        }
        boolean isRefused = found.claim() != Quality.VIOLATING
                && found.claim() != verdict.quality()
                && verdict.quality() == Quality.of(at.errors());
        // That a relaxed or smoothed point is not the user's is no fault of presolve.
        if (isRefused
                && (found.kind() == Kind.POINT ? form == user : found.kind() == Kind.FARKAS || !form.replacesKinks())) {
            return doubted(Doubt.Kind.UNCONFIRMED, verdict, verdict, audit.blur());
        }
        return withDoubts(verdict, point, found, audit.blur(), raised);
    }

    /** Holds a verdict back for each doubt about it. The last here is the first to be settled. */
    private Verdict withDoubts(
            Verdict granted, Verdict point, Evidence found, double blur, Optional<Doubt.Kind> raised) {
        Verdict verdict = granted;
        if (raised.isPresent() && granted.quality().isSolved()) {
            verdict = doubted(raised.get(), bare(granted.solution()), verdict, blur);
        }
        boolean isRay = granted.quality() == Quality.UNBOUNDED;
        if (granted.quality().isFeasible()
                && (blur > 0 || (isRay && !point.errors().isPlainlyFeasible()))) {
            verdict = doubted(Doubt.Kind.FAR_OUT, point, verdict, isRay ? Double.POSITIVE_INFINITY : blur);
        }
        return found.belowPlateau().isPresent() && granted.quality() != point.quality()
                ? doubted(Doubt.Kind.PLATEAU, point, verdict, blur)
                : verdict;
    }

    /**
     * Stationarity is measured where there are derivatives: on the user's model, or on the form without its kinks, whose
     * values must then be the user's. Where only presolve has removed an undefined derivative, the attempt's figures stand.
     */
    private Verdict stationary(Solution at, Audit audit, Evidence found, Form form, Bounds bounds) {
        Audit smooth = form.replacesKinks()
                ? new Audit(
                        Formulation.opaque(form.problem()).within(bounds),
                        form.metric(),
                        tolerances,
                        found.at().x(),
                        found.at().y())
                : audit;
        Errors measured = (settings.structure().approximatesHessian() ? smooth : smooth.withCurvature()).errors();
        Errors known = Double.isFinite(measured.stationarity()) ? measured : at.errors();
        double mismatch = smooth == audit ? 0 : mismatch(at, found.at());
        Errors errors = new Errors(at.errors().violation(), known.stationarity(), max(known.gap(), mismatch));
        if (!(mismatch <= tolerances.acceptableError())
                || !form.isFaithfulAt(found.at().x())) {
            return bare(at.withErrors(Errors.ofViolation(errors.violation())));
        }
        Quality quality = smooth.quality(errors).atMost(audit.qualityByViolation());
        return verdict(
                quality,
                at.withErrors(errors),
                quality.isSolved() || !isFallible()
                        ? ""
                        : "The point is optimal by the ASL's figures, but the Java evaluator finds an error of "
                                + Numbers.brief(errors.largest()) + ". Solve with evaluator=java.");
    }

    /** By how much the user's Lagrangian differs from that of a smooth form, relative to the objective. */
    private double mismatch(Solution at, Solution smooth) {
        double sum = abs(at.objective() - smooth.objective());
        for (int i = 0; i < at.y().length; i++) {
            boolean isPaired = user.model().complements()[i] >= 0;
            sum += isPaired ? 0 : abs(at.y()[i] * (at.rows()[i] - smooth.rows()[i]));
        }
        return sum / max(user.metric().objectiveUnit(), abs(at.objective()));
    }

    /** Weights on linear rows must hold far and wide. With other rows they show only that no point nearby is feasible. */
    private Verdict infeasible(Solution at, Evidence found, Form form, Bounds bounds) {
        Problem problem = form.problem().within(bounds);
        double[] units = form.metric().variables();
        double slope = Vectors.normInf(user.problem().withoutObjective().projectedGradient(at.x(), at.y()));
        Solution shown = at.withErrors(new Errors(at.errors().violation(), slope, 0));
        if (Double.isFinite(at.errors().violation())
                && form.isFaithfulAt(found.at().x())) {
            if (form.isExact()
                    && linearPart(form, problem, found.at(), NEGLIGIBLE)
                            .isWideCertificate(units, linearPart(form, problem, found.at(), HEAVY))) {
                return verdict(
                        Quality.LINEARLY_INFEASIBLE,
                        shown,
                        "The constraints that conflict are linear, so no other start can help.");
            }
            if (!(form.model().hasLinearRows() && form.isExact())
                    && DualBound.of(problem, found.at(), found.at().y())
                            .isLocalCertificate(DualBound.STUBBORN, j -> units[j])) {
                return verdict(Quality.LOCALLY_INFEASIBLE, shown, "");
            }
        }
        return bare(at.withErrors(Errors.ofViolation(at.errors().violation())));
    }

    /** What the weights on linear rows say, without those below this share of the heaviest. */
    private static DualBound linearPart(Form form, Problem problem, Solution at, double share) {
        double[] weights = new double[problem.m()];
        Arrays.setAll(weights, i -> abs(at.y()[i]) * form.metric().rows()[i]);
        double least = share * Vectors.normInf(weights);
        Arrays.setAll(weights, i -> form.model().isLinear(i) && weights[i] > least ? at.y()[i] : 0);
        return DualBound.of(problem, at, weights);
    }

    /** The point shows where the conflict lies. Its multipliers are kept only if they weigh the rows. */
    private Verdict proved(Solution at, boolean hasWeights) {
        Solution plain = new Solution(
                at.x(),
                new double[at.y().length],
                new double[at.x().length],
                at.rows(),
                at.objective(),
                new Errors(at.errors().violation(), 0, 0));
        return verdict(
                Quality.PROVED_INFEASIBLE,
                hasWeights ? at : plain,
                proof.upTo(0).orElseThrow());
    }

    /** The verdict on a model whose bounds cross, if they do. Such a model is not evaluated. */
    public Optional<Verdict> examineBounds(double[] x) {
        return Diagnosis.crossedBounds(user.problem())
                .map(reason -> verdict(Quality.PROVED_INFEASIBLE, Solution.unevaluated(user.problem(), x), reason));
    }

    /** The verdict on a model with slacks, at the same point without them. It claims no more than before, nor than this. */
    public static Verdict restated(Verdict verdict, Solution withoutSlacks, Quality most) {
        return verdict(verdict.quality().atMost(most), withoutSlacks, verdict.reason());
    }

    static Verdict bare(Solution at) {
        return verdict(Quality.of(at.errors()), at, "");
    }

    static Verdict verdict(Quality quality, Solution at, String reason) {
        return new Verdict(quality, at, reason, Optional.empty());
    }

    private static Verdict doubted(Doubt.Kind kind, Verdict meanwhile, Verdict ifDispelled, double blur) {
        return new Verdict(
                meanwhile.quality(),
                meanwhile.solution(),
                meanwhile.reason(),
                Optional.of(new Doubt(kind, ifDispelled, blur)));
    }
}
