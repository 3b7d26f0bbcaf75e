package org.jalsolve.front.options;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jalsolve.numerics.support.InputException;
import org.junit.jupiter.api.Test;

class OptionNamesTest {
    @Test
    void noSlipInOneOfOurNamesPassesForAnotherSolversOption() {
        List<String> swallowed = Option.ALL.stream()
                .flatMap(option -> Stream.concat(Stream.of(option.name()), option.aliases().stream()))
                .flatMap(name -> slips(name).stream())
                .filter(OptionNamesTest::isForeign)
                .toList();
        assertEquals(List.of(), swallowed);
    }

    /** The name with one letter dropped, doubled, or changing places with the next. */
    private static List<String> slips(String name) {
        List<String> slips = new ArrayList<>();
        for (int k = 0; k < name.length(); k++) {
            String before = name.substring(0, k);
            slips.add(before + name.substring(k + 1));
            slips.add(before + name.charAt(k) + name.substring(k));
            if (k + 1 < name.length()) {
                slips.add(before + name.charAt(k + 1) + name.charAt(k) + name.substring(k + 2));
            }
        }
        return slips;
    }

    private static boolean isForeign(String name) {
        try {
            return OptionNames.find(name).isEmpty();
        } catch (InputException unknown) {
            return false;
        }
    }
}
