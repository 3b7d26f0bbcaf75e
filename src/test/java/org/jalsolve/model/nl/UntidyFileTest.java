package org.jalsolve.model.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.Named.named;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jalsolve.model.asl.AslEvaluator;
import org.jalsolve.model.asl.Bridge;
import org.jalsolve.model.problem.Names;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.testing.Encoding;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that editors and other systems have touched mean what the clean file does, to both evaluators. */
class UntidyFileTest extends ReaderFixture {
    private static final String BYTE_ORDER_MARK = "ï»¿";

    static List<Named<String>> variants() {
        StringBuilder anyBytes = new StringBuilder(" #");
        for (char character = 0; character < 256; character++) {
            anyBytes.append(character == '\n' ? ' ' : character);
        }
        return List.of(
                named("clean", SMALL),
                named("CRLF", SMALL.replace("\n", "\r\n")),
                named("CR", SMALL.replace('\n', '\r')),
                named(
                        "CR, then other ends",
                        SMALL.replace('\n', '\r').replace("v0\r", "v0\n").replace("v1\r", "v1\r\n")),
                named("CR and all else", BYTE_ORDER_MARK + "\r" + SMALL.replace("\n", "\t#é\r") + "\r\n"),
                named("CR CR LF", SMALL.replace("\n", "\r\r\n")),
                named("byte-order mark", BYTE_ORDER_MARK + SMALL),
                named("no final newline", SMALL.strip()),
                named("no final newline after a comment", SMALL.strip() + "#"),
                named("trailing blank lines", SMALL + "\n \t\r\n\n"),
                named("blank lines inside", "\n" + edited(SMALL, "o5|", "|  o5||")),
                named("tabs", SMALL.replace(' ', '\t')),
                named("trailing spaces", SMALL.replace("\n", "  \n")),
                named("wide spaces", SMALL.replace(" ", " ".repeat(100))),
                named("any bytes in comments", SMALL.replace("\n", anyBytes + "\n")),
                named("a short constant", edited(SMALL, "n2", "s2")),
                named("all at once", BYTE_ORDER_MARK + SMALL.replace("\n", "\t#é\r\n") + "\r\n"));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void theReaderFindsTheSameModel(String text) throws Exception {
        assertIsSmall(read(text));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void theTidyCopyIsTheSameModelAndTidy(String text) throws Exception {
        NlModel copy = NlReader.read(tidyCopy(text), 1);
        assertIsSmall(copy);
        assertFalse(copy.asl().untidy());
    }

    @ParameterizedTest
    @MethodSource("variants")
    void theAslFindsTheSameModel(String text) throws Exception {
        assertAslEvaluatesSmall(text);
    }

    @ParameterizedTest
    @EnumSource(Encoding.class)
    void theAslReadsEveryEncodingWithOrWithoutAByteOrderMark(Encoding encoding) throws Exception {
        Model small = new Model(2).maximise("x0^2 + 4*x1").row("x0*x1 + 3*x0", 1, 9);
        String text = new String(small.bytes(encoding), ISO_8859_1);
        assertAslEvaluatesSmall(text);
        assertAslEvaluatesSmall(BYTE_ORDER_MARK + text);
    }

    @Test
    void theTidyCopyLeavesStringsAlone() throws Exception {
        String text =
                new Model(1).function("f").minimise("f('a\t#\r\n\ns1', x0)").text();
        assertEquals(text, Files.readString(tidyCopy(edited(text, "s1|", "s1\t# a comment\r|"))));
    }

    @Test
    void returnsEndLinesButNotStrings() throws Exception {
        String string = "a\r#\nb\r\nc\r";
        String text =
                new Model(1).function("f").minimise("f('" + string + "', x0)").text();
        String returns = text.replace('\n', '\r').replace(string.replace('\n', '\r'), string);
        assertEquals(List.of(string), read(returns).functions().imports().strings());
        assertEquals(text, Files.readString(tidyCopy(returns)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void aFaultHasItsLineWhateverEndsIt(String end) {
        String text = edited(SMALL, "0.877", "much").replace("\n", end);
        String message = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(message.endsWith("line 21: expected a number, found \"much\""), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"é\ry\r", "é\r\r\ny\r\r\n", "é\ry\n", "\né\n\n y\n\n"})
    void namesKeepTheirPlacesAndLetters(String names) throws Exception {
        for (Charset charset : List.of(UTF_8, UTF_16, ISO_8859_1)) {
            Files.writeString(folder.resolve("model.col"), names, charset);
            Files.writeString(folder.resolve("model.row"), names, charset);
            Names read = read(SMALL).names();
            assertEquals(
                    List.of("é", "y", "é", "y"),
                    List.of(read.variable(0), read.variable(1), read.row(0), read.objective()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theLocalePlaysNoPart(String tag) throws Exception {
        Locale original = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertIsSmall(read(edited(SMALL, "2 .5", "0 0.50000000000000000000 INFINITY")));
        } finally {
            Locale.setDefault(original);
        }
    }

    private void assertAslEvaluatesSmall(String text) throws Exception {
        assumeTrue(Bridge.isBuilt(), "needs the ASL bridge");
        NlModel.AslNeeds needs = read(text).asl();
        assertEquals(Optional.empty(), needs.objection());
        try (AslEvaluator asl =
                AslEvaluator.open(needs.untidy() ? tidyCopy(text) : write(text), 0, needs.nesting(), null)) {
            assertEvaluatesSmall(asl);
        }
    }

    private Path tidyCopy(String text) throws Exception {
        Path copy = folder.resolve("copy.nl");
        TidyCopy.write(write(text), copy);
        return copy;
    }
}
