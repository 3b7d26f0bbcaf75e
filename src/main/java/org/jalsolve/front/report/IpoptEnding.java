package org.jalsolve.front.report;

import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;

/** Ipopt's words for the nearest of its own endings, in its log and in its .sol file. Tools search for them. */
public record IpoptEnding(String inLog, String inSolFile) {
    private IpoptEnding(String words) {
        this(words, words);
    }

    public static IpoptEnding of(Outcome outcome, Options options) {
        return switch (outcome.result().status()) {
            case OPTIMAL, GLOBALLY_OPTIMAL -> new IpoptEnding("Optimal Solution Found.", "Optimal Solution Found");
            case ACCEPTABLE -> new IpoptEnding("Solved To Acceptable Level.");
            case LOCALLY_INFEASIBLE, PROVED_INFEASIBLE ->
                new IpoptEnding(
                        "Converged to a point of local infeasibility. Problem may be infeasible.",
                        "Converged to a locally infeasible point. Problem may be infeasible.");
            case UNBOUNDED -> new IpoptEnding("Iterates diverging; problem might be unbounded.");
            case ITERATION_LIMIT, NODE_LIMIT -> new IpoptEnding("Maximum Number of Iterations Exceeded.");
            case TIME_LIMIT ->
                outcome.seconds() >= Math.min(options.get(Option.MAX_WALL_TIME), options.get(Option.MIP_MAXTIME_REAL))
                        ? new IpoptEnding("Maximum wallclock time exceeded.", "Maximum Wallclock Time Exceeded.")
                        : new IpoptEnding("Maximum CPU time exceeded.", "Maximum CPU Time Exceeded.");
            case INTERRUPTED ->
                new IpoptEnding("Stopping optimization at current point as requested by user.", "User requested stop.");
            case STALLED ->
                new IpoptEnding("Search Direction is becoming Too Small.", "Search Direction becomes Too Small.");
            case EVALUATION_ERROR -> new IpoptEnding("Invalid number in NLP function or derivative detected.");
        };
    }
}
