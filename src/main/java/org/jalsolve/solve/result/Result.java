package org.jalsolve.solve.result;

/**
 * Why a solve ended, and its best point, which is kept whatever the ending.
 *
 * @param reason the deciding figures or names, for people; it may be empty or span lines
 */
public record Result(
        Termination termination, Quality quality, String reason, Solution solution, Effort effort, Findings findings)
        implements Ranking.Candidate {
    public Result(Termination termination, Quality quality, String reason, Solution solution, Effort effort) {
        this(termination, quality, reason, solution, effort, Findings.NONE);
    }

    public Status status() {
        return Status.of(termination, quality);
    }

    @Override
    public double objective() {
        return solution.objective();
    }

    @Override
    public Errors errors() {
        return solution.errors();
    }

    public Result withTermination(Termination other) {
        return new Result(other, quality, reason, solution, effort, findings);
    }

    public Result withQuality(Quality other) {
        return new Result(termination, other, reason, solution, effort, findings);
    }

    public Result withReason(String other) {
        return new Result(termination, quality, other, solution, effort, findings);
    }

    /** The same result with one more line in its reason. */
    public Result explained(String line) {
        return withReason(reason.isEmpty() || line.isEmpty() ? reason + line : reason + "\n" + line);
    }

    public Result withSolution(Solution other) {
        return new Result(termination, quality, reason, other, effort, findings);
    }

    public Result withEffort(Effort total) {
        return new Result(termination, quality, reason, solution, total, findings);
    }

    public Result withFindings(Findings found) {
        return new Result(termination, quality, reason, solution, effort, found);
    }
}
