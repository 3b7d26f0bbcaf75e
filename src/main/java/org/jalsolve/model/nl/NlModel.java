package org.jalsolve.model.nl;

import java.util.List;
import java.util.Optional;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.problem.Bounds;
import org.jalsolve.model.problem.Names;
import org.jalsolve.model.problem.Problem;

/**
 * What an .nl file says, with one of its objectives chosen.
 *
 * @param objective the chosen objective from 0, or -1 for none
 * @param duals the starting duals, in AMPL's signs
 * @param complements for each row, the variable that it complements, or -1; such a row has no bounds
 */
public record NlModel(
        Header header,
        int objective,
        Problem.Goal goal,
        Functions functions,
        Bounds variables,
        Bounds rows,
        double[] start,
        double[] duals,
        int[] complements,
        List<Suffix> suffixes,
        Names names,
        AslNeeds asl) {
    /**
     * What decides whether, and how, the ASL can evaluate the file.
     *
     * @param objection why the ASL would refuse this file or compute wrong numbers from it
     * @param untidy whether the ASL needs the copy that {@link TidyCopy} writes
     */
    public record AslNeeds(Optional<String> objection, boolean untidy, int nesting) {}

    /** The values of a suffix for the first {@code size} parts, with 0 where the file has none. */
    public double[] suffix(Suffix.Target target, String name, int size) {
        double[] dense = new double[size];
        for (Suffix suffix : suffixes) {
            if (suffix.target() == target && suffix.name().equals(name)) {
                for (int k = 0; k < suffix.indices().length; k++) {
                    if (suffix.indices()[k] < size) {
                        dense[suffix.indices()[k]] = suffix.values()[k];
                    }
                }
            }
        }
        return dense;
    }
}
