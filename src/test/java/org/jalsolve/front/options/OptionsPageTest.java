package org.jalsolve.front.options;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Keeps the manual's table of options equal to their declarations. */
class OptionsPageTest {
    private static final Path PAGE = Path.of("docs/options.md");
    private static final String BEGIN = "-Dregenerate -->\n";
    private static final String END = "\n<!-- End of the generated part. -->";
    private static final String HEADING = "| Option | Meaning | Values | Default |\n|---|---|---|---|\n";
    private static final String REMEDY = "mvn -q test -Dtest=OptionsPageTest -Dregenerate";

    @Test
    void theTableIsCurrent() throws IOException {
        String page = Files.readString(PAGE);
        String current =
                page.substring(0, page.indexOf(BEGIN) + BEGIN.length()) + tables() + page.substring(page.indexOf(END));
        if (System.getProperty("regenerate") != null) {
            Files.writeString(PAGE, current);
        }
        assertEquals(current, Files.readString(PAGE), PAGE + " is stale; run " + REMEDY);
    }

    @Test
    void eachOptionIsInOneGroup() {
        assertEquals(
                Option.ALL.stream().map(Option::name).sorted().toList(),
                OptionGroup.ALL.stream()
                        .flatMap(group -> group.options().stream())
                        .map(Option::name)
                        .sorted()
                        .toList());
    }

    private static String tables() {
        StringBuilder tables = new StringBuilder();
        for (OptionGroup group : OptionGroup.ALL) {
            tables.append("\n## " + group.title() + "\n\n" + HEADING + rows(group));
        }
        return tables.toString();
    }

    private static String rows(OptionGroup group) {
        StringBuilder rows = new StringBuilder();
        for (Option<?> option : group.options()) {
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
