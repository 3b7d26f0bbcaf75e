package org.jalsolve.front.cli;

import java.util.List;
import org.jalsolve.numerics.support.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A command line that asks for a solve.
 *
 * @param amplFlag the word after the stub if it starts with -AMPL, else empty
 * @param assignments the words with options
 */
record Invocation(Flags flags, String stub, String amplFlag, List<String> assignments) {
    /** The flags before the stub: -s, -e, -o and -i. */
    record Flags(
            boolean writesSolution,
            boolean echoes,
            @Nullable String solutionFile,
            @Nullable String functionLibraries) {}

    static boolean isAmplFlag(String word) {
        return word.startsWith("-AMPL");
    }

    /** Whether the first word is neither a flag nor a command. A word followed by -AMPL is always a stub. */
    static boolean startsWithStub(List<String> words) {
        if (words.isEmpty() || words.get(0).startsWith("-")) {
            return false;
        }
        return (words.size() > 1 && isAmplFlag(words.get(1)))
                || !List.of("check", "compare").contains(words.get(0));
    }

    static Invocation withoutFlags(List<String> words) {
        return of(new Flags(false, true, null, null), words);
    }

    /** The words begin with the stub. */
    static Invocation of(Flags flags, List<String> words) {
        boolean ampl = words.size() > 1 && isAmplFlag(words.get(1));
        return new Invocation(flags, words.get(0), ampl ? words.get(1) : "", words.subList(ampl ? 2 : 1, words.size()));
    }

    boolean isFromClient() {
        return !amplFlag.isEmpty();
    }

    /** Whether a flag asks for a .sol file. One that is out of place fails the run, but shows what was meant. */
    boolean wantsSolutionFile() {
        return isFromClient()
                || flags.writesSolution()
                || flags.solutionFile() != null
                || assignments.contains("-AMPL")
                || assignments.contains("-s");
    }

    void requireFlagsFirst() {
        for (String word : assignments) {
            if (word.startsWith("-")) {
                throw new InputException(
                        word + " is out of place: flags come before the stub, and -AMPL directly after it");
            }
        }
    }
}
