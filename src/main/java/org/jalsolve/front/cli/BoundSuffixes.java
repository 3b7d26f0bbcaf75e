package org.jalsolve.front.cli;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.abs;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jalsolve.front.ampl.SolFile;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.report.Outcome;
import org.jalsolve.solve.result.Result;

/** The suffixes bestbound, relmipgap and absmipgap of AMPL's drivers. What is not proved is infinite. */
final class BoundSuffixes {
    private static final int RELATIVE_GAP = 1;
    private static final int ABSOLUTE_GAP = 2;

    /** A search closes the gap at an objective of 0 only this far. */
    private static final double CLOSED = 1e-8;

    private BoundSuffixes() {}

    /**
     * Those that the options ask for.
     *
     * @param objective the solved objective from 0, or -1 for none
     */
    static List<SolFile.Suffix> of(Outcome outcome, int objective, Options options) {
        Result result = outcome.result();
        // Without an objective a search bounds the constant 0, which says nothing about one that was left out.
        OptionalDouble proved =
                objective < 0 ? OptionalDouble.empty() : result.findings().bound();
        double bound = proved.orElse(-outcome.problem().goal().sign() * POSITIVE_INFINITY);
        boolean hasGap = proved.isPresent() && result.quality().isFeasible();
        double gap = hasGap ? abs(result.objective() - bound) : POSITIVE_INFINITY;

        List<SolFile.Suffix> suffixes = new ArrayList<>();
        if (options.get(Option.BESTBOUND)) {
            add("bestbound", bound, objective, suffixes);
        }
        if ((options.get(Option.RETURN_MIPGAP) & RELATIVE_GAP) != 0) {
            boolean isClosed = gap == 0 || (result.objective() == 0 && gap <= CLOSED);
            add("relmipgap", isClosed ? 0 : hasGap ? gap / abs(result.objective()) : gap, objective, suffixes);
        }
        if ((options.get(Option.RETURN_MIPGAP) & ABSOLUTE_GAP) != 0) {
            add("absmipgap", gap, objective, suffixes);
        }
        return suffixes;
    }

    private static void add(String name, double value, int objective, List<SolFile.Suffix> suffixes) {
        if (objective >= 0) {
            suffixes.add(SolFile.Suffix.ofObjective(objective, name, value));
        }
        suffixes.add(SolFile.Suffix.ofProblem(name, value));
    }
}
