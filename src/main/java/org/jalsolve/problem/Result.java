package org.jalsolve.problem;

/**
 * How a solve ended. The best point is kept whatever the status.
 *
 * @param reason why it ended so, with the deciding figures or names; it may be empty or span lines
 */
public record Result(Status status, String reason, Solution solution, Effort effort, Findings findings) {
    public Result(Status status, String reason, Solution solution, Effort effort) {
        this(status, reason, solution, effort, Findings.NONE);
    }

    /** The same point under another verdict. */
    public Result judged(Status verdict, String why) {
        return new Result(verdict, why, solution, effort, findings);
    }

    /** The same result with one more line in its reason. */
    public Result explained(String line) {
        return judged(status, reason.isEmpty() || line.isEmpty() ? reason + line : reason + "\n" + line);
    }

    public Result withSolution(Solution other) {
        return new Result(status, reason, other, effort, findings);
    }

    public Result withEffort(Effort total) {
        return new Result(status, reason, solution, total, findings);
    }

    public Result withFindings(Findings found) {
        return new Result(status, reason, solution, effort, found);
    }
}
