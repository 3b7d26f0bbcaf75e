package org.jalsolve.front.ampl;

import java.util.Locale;
import java.util.Optional;
import org.jalsolve.numerics.support.InputException;

/** The few values that mean something to another solver which they would not mean here. */
final class ForeignValues {
    private ForeignValues() {}

    /** Our phrase for one of Ipopt's that has the same effect, and otherwise the phrase itself. */
    static Phrase translated(Phrase phrase) {
        return canonical(phrase).equals("suppress_all_output=yes")
                ? new Phrase("print_level", Optional.of("0"))
                : phrase;
    }

    /** Whether the value is another solver's way to leave the choice to the solver, or a method that we lack. */
    static boolean meansDefault(Phrase phrase) {
        return switch (canonical(phrase)) {
            case "sb=",
                    "output_file=",
                    "ms_maxsolves=0",
                    "numthreads=0",
                    "numthreads=-1",
                    "tech:threads=0",
                    "mip_maxtime_real=-1",
                    "mip_maxtime_cpu=-1",
                    "nodelim=-1",
                    "nodelimit=-1",
                    "lim:nodes=-1",
                    "nlp_scaling_method=equilibration-based" -> true;
            default -> false;
        };
    }

    /**
     * What the user should know about this phrase.
     *
     * @throws InputException if passing over the phrase would solve another problem than the user means
     */
    static Optional<String> review(Phrase phrase) {
        String text = canonical(phrase);
        if (text.startsWith("obj_scaling_factor=-")) {
            throw new InputException("option " + text
                    + " makes Ipopt reverse the objective's sense; state the sense in the model instead");
        }
        return switch (text) {
            case "maxit=0" ->
                Optional.of("Option maxit=0 allows no step, as in Ipopt. For Knitro's meaning, leave it out.");
            case "nodelim=0", "nodelimit=0", "lim:nodes=0" ->
                Optional.of("Option " + text + " sets no limit here. For the first node alone, give 1.");
            case "nlp_scaling_method=equilibration-based" ->
                Optional.of("Option " + text + " is taken as gradient-based.");
            default -> Optional.empty();
        };
    }

    private static String canonical(Phrase phrase) {
        return (phrase.name() + "=" + phrase.value().orElse("")).toLowerCase(Locale.ROOT);
    }
}
