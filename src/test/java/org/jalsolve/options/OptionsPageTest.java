package org.jalsolve.options;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Keeps the manual's table of options equal to their declarations. */
class OptionsPageTest {
    private static final Path PAGE = Path.of("docs/options.md");
    private static final String HEADING = "| Option | Meaning | Values | Default |\n|---|---|---|---|\n";
    private static final String REMEDY = "mvn -q test -Dtest=OptionsPageTest -Dregenerate";

    @Test
    void theTableIsCurrent() throws IOException {
        String page = Files.readString(PAGE);
        int begin = page.indexOf(HEADING) + HEADING.length();
        String current = page.substring(0, begin) + rows() + page.substring(page.indexOf("\n\n", begin - 1) + 1);
        if (System.getProperty("regenerate") != null) {
            Files.writeString(PAGE, current);
        }
        assertEquals(current, Files.readString(PAGE), PAGE + " is stale; run " + REMEDY);
    }

    private static String rows() {
        StringBuilder rows = new StringBuilder();
        for (Option<?> option : Option.ALL) {
            StringBuilder names = new StringBuilder("`" + option.name() + "`");
            option.aliases().forEach(alias -> names.append(", `" + alias + "`"));
            rows.append("| " + names + " | " + cell(option.help()) + " | "
                    + cell(option.domain().describe()) + " | " + cell(option.describeDefault()) + " |\n");
        }
        return rows.toString();
    }

    private static String cell(String text) {
        return text.replace("|", "\\|");
    }
}
