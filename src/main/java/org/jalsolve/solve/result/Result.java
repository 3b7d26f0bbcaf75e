package org.jalsolve.solve.result;

/**
 * Why a solve ended, and the verdict on its best point, which is kept whatever the ending.
 *
 * @param reason the deciding figures or names, for people; it may be empty or span lines
 */
public record Result(Termination termination, Verdict verdict, String reason, Effort effort, Findings findings)
        implements Ranking.Candidate {
    public Result(Termination termination, Verdict verdict, Effort effort) {
        this(termination, verdict, verdict.reason(), effort, Findings.NONE);
    }

    public Status status() {
        return Status.of(termination, quality());
    }

    /** The status for people, who must see at once if it is not about their own model. */
    public String statusInWords() {
        return status().words() + (faults().hasChanges() ? " (relaxed model)" : "");
    }

    public Solution solution() {
        return verdict.solution();
    }

    @Override
    public Quality quality() {
        return verdict.quality();
    }

    @Override
    public double objective() {
        return verdict.objective();
    }

    @Override
    public Errors errors() {
        return verdict.errors();
    }

    /** The same result with one more line in its reason. */
    public Result explained(String line) {
        String longer = reason.isEmpty() || line.isEmpty() ? reason + line : reason + "\n" + line;
        return new Result(termination, verdict, longer, effort, findings);
    }

    /** The same with that line before the others. */
    public Result prefaced(String line) {
        return new Result(termination, verdict, line, effort, findings).explained(reason);
    }

    public Faults faults() {
        return findings.faults();
    }

    public Result withFaults(Faults found) {
        return withFindings(findings.with(found));
    }

    /** The same ending, with another verdict of the judge's. */
    public Result withVerdict(Verdict other) {
        return new Result(termination, other, reason, effort, findings);
    }

    public Result withFindings(Findings found) {
        return new Result(termination, verdict, reason, effort, found);
    }
}
