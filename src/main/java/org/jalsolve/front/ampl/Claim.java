package org.jalsolve.front.ampl;

import java.nio.file.Path;
import java.util.OptionalInt;

/**
 * What a .sol file from any solver says, in AMPL's signs.
 *
 * @param duals one for each row, or none
 * @param primals one for each variable, or none
 * @param objective the objective's index from 0, or -1 for none
 * @param code solve_result_num, if the file has it
 */
public record Claim(String message, double[] duals, double[] primals, int objective, OptionalInt code) {
    /**
     * Reads a text or binary file that should belong to a model of n variables and m rows.
     *
     * @throws InputException if it does not, or cannot be read
     */
    public static Claim read(Path file, int n, int m) {
        byte[] bytes = TextFiles.read(file);
        SolItems in = BinarySol.recognises(bytes) ? new BinarySol(file, bytes) : new TextSol(file, bytes);
        String text = in.message().replace("\b", "").strip();
        int[] counts = in.hasOptions() ? counts(in, n, m) : new int[] {m, n};
        double[] duals = in.reals(counts[0], "a dual");
        double[] primals = in.reals(counts[1], "the value of a variable");
        int[] result = in.result();
        OptionalInt code = result.length > 1 ? OptionalInt.of(result[1]) : OptionalInt.empty();
        int objective = text.contains(Message.WITHOUT_OBJECTIVE) ? -1 : result.length > 0 ? result[0] : 0;
        return new Claim(text, duals, primals, objective, code);
    }

    /** Passes the client's options, and returns the numbers of duals and of primals that follow. */
    private static int[] counts(SolItems in, int n, int m) {
        int options = in.integer("the number of options");
        boolean hasTolerance = false;
        for (int k = 0; k < options - (hasTolerance ? 2 : 0); k++) {
            hasTolerance |= in.integer("an option") == 3 && k == 1;
        }
        int rows = in.integer("the number of constraints");
        int duals = in.integer("the number of duals");
        int variables = in.integer("the number of variables");
        int primals = in.integer("the number of values");
        if (rows != m || variables != n) {
            throw in.error("this is a solution of another model, with " + variables + " variables and " + rows
                    + " constraints; the .nl file has " + n + " and " + m);
        }
        if ((duals != 0 && duals != m) || (primals != 0 && primals != n)) {
            throw in.error("the file has " + primals + " values and " + duals + " duals, for " + n + " variables and "
                    + m + " constraints");
        }
        in.endOptions(hasTolerance);
        return new int[] {duals, primals};
    }
}
