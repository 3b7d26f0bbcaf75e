package org.jalsolve.solve.plan;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jalsolve.model.problem.Problem;
import org.jalsolve.model.problem.Start;
import org.jalsolve.model.problem.Starts;
import org.jalsolve.numerics.support.Vectors;
import org.jalsolve.solve.engine.core.OtherMinima;
import org.jalsolve.solve.engine.core.Strategy;
import org.jalsolve.solve.evidence.Evidence;
import org.jalsolve.solve.evidence.Shares;
import org.jalsolve.solve.plan.Policy.Line;
import org.jalsolve.solve.plan.Policy.When;
import org.jalsolve.solve.reformulation.Form;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Errors;
import org.jalsolve.solve.result.Quality;
import org.jalsolve.solve.result.Status;
import org.jalsolve.solve.result.Termination;
import org.jspecify.annotations.Nullable;

/**
 * Solves one smooth problem by the table of its {@link Policy}. Then it settles the doubt that is left: a point far out
 * needs a witness that the problem is feasible at all, and a claim that presolve has spoilt is sought again without it.
 * A certificate of infeasibility that did not hold is sought without the objective, which may have led far out.
 */
final class Stage extends Course.Sequence {
    /** After a proof of infeasibility, so many iterations look for a point that shows the user where it lies. */
    private static final int ITERATIONS_AFTER_PROOF = 15;

    /** A contradiction that weighs this share of the surplus rows gets one random start, of so many iterations. */
    private static final double MOST = 0.75;

    private static final int ITERATIONS_DESPITE_SURPLUS = 50;

    final Task task;

    /** The problem as the engine sees it. */
    final Problem problem;

    private final long iterationsBefore;
    private @Nullable Entry best;
    private @Nullable Entry latest;
    private @Nullable Line current;
    private boolean hasFinishedTable;
    private boolean triedNewton;
    private boolean hasRefusedCertificate;
    private boolean startedNear;
    private Optional<Start> nearStart = Optional.empty();
    private int nextLine;
    private int draws;

    int coldAttempts;
    double operations;

    /** What the first cold attempt has shown, if no warm one came before it and at most a polish after it. */
    OtherMinima otherMinima = OtherMinima.NO_SIGN;

    Stage(Task task) {
        this.task = task;
        problem = task.route().problemWithin(task.variables());
        iterationsBefore = task.account().effort().iterations();
    }

    /** The first attempt runs even on a spent account, so that there is a point to return. */
    @Override
    Course first() {
        return nextAttempt().orElseThrow();
    }

    @Override
    Optional<Course> after(Entry last) {
        if (hasFinishedTable) {
            if (!last.step().ignoresObjective()) {
                return end(last);
            }
            return end(isFarOut() ? witnessed(last) : Objects.requireNonNull(best));
        }
        takeIn(last);
        boolean isOver = task.account().limit().isPresent()
                || last.evidence().cause() == Termination.CUT_OFF
                || (task.ledger().isConclusive() && !isConclusive());
        Optional<Course> next = isOver ? Optional.empty() : nextAttempt();
        return next.isPresent() ? next : settleDoubt();
    }

    private void takeIn(Entry entry) {
        Strategy strategy = Objects.requireNonNull(current).strategy();
        boolean isFirstCold = when() == When.UNSOLVED && coldAttempts++ == 0;
        if (when() != When.NEAR_MISS) {
            otherMinima = isFirstCold && !startedNear ? entry.attempt().otherMinima() : OtherMinima.NO_SIGN;
        }
        startedNear |= strategy.opening() == Strategy.Opening.WARM;
        hasRefusedCertificate |= entry.evidence().kind() == Evidence.Kind.FARKAS
                && entry.verdict().has(Doubt.Kind.UNCONFIRMED)
                && task.policy().seeksProof()
                && task.settings().retries().attempts() > 1
                && problem.hasObjective();
        triedNewton |= strategy.isNewton();
        operations += entry.attempt().operations();
        boolean isPolished =
                when() == When.NEAR_MISS && entry.verdict().undoubted().quality() == Quality.OPTIMAL;
        boolean isBetter = best == null
                || isPolished
                || (task.ledger().ranking.isBetter(entry, best)
                        && !(isConclusive() && entry.quality() == Quality.UNBOUNDED));
        if (when() == When.SOLVED) {
            task.account().note(isBetter ? "This solution is better." : "The earlier solution stands.");
        }
        best = isBetter ? entry : best;
        latest = entry;
    }

    private Optional<Course> nextAttempt() {
        if (latest != null && when() != When.NEAR_MISS && holds(When.NEAR_MISS)) {
            Task warm = task.on(task.route(), task.variables(), latest.at().asStart(), task.scope());
            double tighter = task.settings().attempt().tolerances().optimality() / 10;
            return Optional.of(attempt(
                    Policy.POLISH, warm.following(task.policy(), task.settings().aimingAt(tighter))));
        }
        if (latest != null && when() != When.BETTER_POINT && holds(When.BETTER_POINT)) {
            return Optional.of(attempt(Policy.FROM_BEST, task.from(latest.at().x())));
        }
        for (List<Line> lines = task.policy().lines(); nextLine < lines.size(); nextLine++) {
            Line line = lines.get(nextLine);
            if (holds(line.when())) {
                boolean isSpared = line.isRandom() && isSurplusAtFault();
                if (isSpared && draws > 0) {
                    task.ledger()
                            .remark(
                                    Objects.requireNonNull(best),
                                    "Only one other start was tried; attempts=5 tries more.");
                    return Optional.empty();
                }
                nextLine += line.isRandom() ? 0 : 1;
                return Optional.of(
                        attempt(line, isSpared ? taskOf(line).limitedTo(ITERATIONS_DESPITE_SURPLUS) : taskOf(line)));
            }
        }
        return Optional.empty();
    }

    private Task taskOf(Line line) {
        if (line.isRandom() || (line.when() == When.SOLVED && otherMinima == OtherMinima.ELSEWHERE)) {
            double[] units = task.route().form.metric().variables();
            return task.from(Starts.scattered(task.start().x(), task.variables(), units, draws++));
        }
        return line.when() == When.WARM_OR_NEAR
                ? task.on(task.route(), task.variables(), nearStart.orElse(task.start()), task.scope())
                : task;
    }

    private boolean holds(When when) {
        if (!task.settings().retries().onlyPlainAttempt() || when == When.UNSOLVED) {
            return when.holds(this);
        }
        return (when == When.WARM || when == When.WARM_OR_NEAR) && When.WARM.holds(this);
    }

    /** Whether a start without multipliers is near a solution. If so, it is kept with multipliers that suit it. */
    boolean readsNearStart(Strategy strategy) {
        boolean takesGiven = task.settings().retries().warmStart()
                && Vectors.normInf(task.start().y())
                                + Vectors.normInf(task.start().z())
                        > 0;
        if (!takesGiven && problem.hasObjective()) {
            nearStart = task.route().readStart(new Step(task, strategy).request(), task.account());
            nearStart.ifPresent(start -> task.account().note("The start is near a solution."));
        }
        return nearStart.isPresent();
    }

    private Course attempt(Line line, Task from) {
        if (latest != null) {
            String why = line.when() == When.SOLVED
                    ? "The model may have a lower minimum"
                    : "That attempt ended: "
                            + Status.of(latest.evidence().cause(), latest.quality())
                                    .words();
            task.account().note(why + ". Trying " + line.strategy().description() + ".");
        }
        task.account().observer().onAttempt(line.strategy().description());
        current = line;
        long iterations = task.ledger().awaitsPointOfProof()
                ? ITERATIONS_AFTER_PROOF
                : line.when().iterations(this);
        return new Descent(new Step(from.limitedTo(iterations), line.strategy()));
    }

    private Optional<Course> settleDoubt() {
        hasFinishedTable = true;
        Entry entry = Objects.requireNonNull(best);
        if (triedNewton && isConclusive() && !task.policy().ignoresObjective()) {
            task.account()
                    .note("Finished by "
                            + (entry.step().strategy.isNewton()
                                    ? "Newton's method."
                                    : "the augmented Lagrangian method."));
        }
        boolean isCutOff = latest().evidence().cause() == Termination.CUT_OFF;
        if (task.mustEnd() || isCutOff || task.policy().ignoresObjective()) {
            return end(entry);
        }
        if (isFarOut() && !problem.hasObjective()) {
            return end(witnessed(entry));
        }
        if (isFarOut()) {
            task.account()
                    .note(
                            "The point lies so far out that rounding may hide a violation. Looking for a feasible point.");
            return withoutObjective();
        }
        Optional<Route> direct =
                entry.verdict().has(Doubt.Kind.UNCONFIRMED) ? task.route().direct() : Optional.empty();
        if (direct.isPresent()) {
            task.account()
                    .note(
                            "What was found after presolve does not hold on the model itself. Solving again without presolve.");
            return Optional.of(new Stage(task.on(direct.get(), task.variables(), task.start(), task.scope())));
        }
        if (hasRefusedCertificate
                && !hasFeasiblePoint()
                && !task.ledger().best().quality().isInfeasible()) {
            task.account().note("The objective may have spoilt the evidence of infeasibility. Trying without it.");
            return withoutObjective();
        }
        return end(entry);
    }

    private Optional<Course> withoutObjective() {
        return Optional.of(
                new Stage(task.following(Policy.WITNESS, task.settings().aimingAt(Errors.PLAINLY_FEASIBLE))));
    }

    /** The best point counts if the search for a feasible one has found any, and no certificate that there is none. */
    private Entry witnessed(Entry witness) {
        boolean stands = witness.verdict().errors().isPlainlyFeasible()
                && !task.ledger().best().quality().isInfeasible();
        return stands ? task.ledger().dispel(Objects.requireNonNull(best)) : witness;
    }

    /** The condition of the latest attempt. */
    private When when() {
        return Objects.requireNonNull(current).when();
    }

    Entry latest() {
        return Objects.requireNonNull(latest);
    }

    boolean isConclusive() {
        return best != null && best.isConclusive();
    }

    boolean hasFeasiblePoint() {
        return best != null && best.quality().isFeasible();
    }

    /** Whether the best entry has a certificate that weighs most of the surplus rows, and no inequality or bound. */
    private boolean isSurplusAtFault() {
        List<Integer> surplus = task.policy().surplus();
        if (surplus.isEmpty() || best == null || !best.quality().isInfeasible()) {
            return false;
        }
        Form form = task.route().form;
        Problem bounded = form.model().within(task.variables()).problem();
        return Shares.of(bounded, form.metric(), best.at())
                .filter(shares -> shares.areOnEqualities(bounded))
                .filter(shares ->
                        surplus.stream().filter(i -> shares.rows()[i] != 0).count() > MOST * surplus.size())
                .isPresent();
    }

    boolean isBest(Entry entry) {
        return best != null && entry.step() == best.step();
    }

    /** Whether the best entry solves a problem that has an objective, with no doubt left to settle. */
    boolean hasMinimum() {
        return best != null
                && best.quality().isSolved()
                && !best.verdict().has(Doubt.Kind.UNCONFIRMED)
                && !isFarOut()
                && problem.hasObjective();
    }

    private boolean isFarOut() {
        return best != null && best.verdict().has(Doubt.Kind.FAR_OUT);
    }

    long iterations() {
        return task.account().effort().iterations() - iterationsBefore;
    }
}
