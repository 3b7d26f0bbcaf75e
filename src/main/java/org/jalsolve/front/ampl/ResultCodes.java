package org.jalsolve.front.ampl;

import org.jalsolve.solve.result.Status;

/** AMPL's solve_result_num. Codes 100 to 199 are never used, since clients read them as optimal. */
public final class ResultCodes {
    private ResultCodes() {}

    /** Whether clients take a file with this code, from any solver, for solved. */
    public static boolean claimsSolution(int code) {
        return code >= 0 && code < 200;
    }

    public static int of(Status status) {
        return switch (status) {
            case OPTIMAL -> 0;
            case ACCEPTABLE -> 1;
            case GLOBALLY_OPTIMAL -> 2;
            case LOCALLY_INFEASIBLE -> 200;
            case PROVED_INFEASIBLE -> 201;
            case UNBOUNDED -> 300;
            case ITERATION_LIMIT -> 400;
            case TIME_LIMIT -> 401;
            case INTERRUPTED -> 402;
            case NODE_LIMIT -> 403;
            case STALLED -> 500;
            case EVALUATION_ERROR -> 550;
        };
    }
}
