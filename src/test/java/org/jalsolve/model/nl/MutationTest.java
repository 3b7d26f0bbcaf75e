package org.jalsolve.model.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Encoding;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However a file is damaged, it is refused with a message or gives a model that can be evaluated. */
class MutationTest extends ReaderFixture {
    private static final int MUTANTS = 1500;
    private static final String MEANINGFUL = "0123456789012345 \n\n-.e#:onvfhslCOVSFJGdxrbkK\0\1\2\3\377\177";

    @ParameterizedTest
    @EnumSource(names = {"TEXT", "B_LITTLE", "H_BIG"})
    void aMutantIsRefusedOrEvaluated(Encoding encoding) throws Exception {
        Random random = new Random(encoding.ordinal());
        byte[] original = rich().bytes(encoding);
        int accepted = 0;
        for (int round = 0; round < MUTANTS; round++) {
            Path file = write(mutant(original, random));
            accepted += assertDoesNotThrow(() -> isEvaluated(file), "mutant " + round) ? 1 : 0;
        }
        assertTrue(accepted > MUTANTS / 50 && accepted < MUTANTS / 2, accepted + " mutants were accepted");
    }

    static byte[] mutant(byte[] original, Random random) {
        StringBuilder text = new StringBuilder(new String(original, ISO_8859_1));
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(12));
            char character = MEANINGFUL.charAt(random.nextInt(MEANINGFUL.length()));
            switch (random.nextInt(8)) {
                case 0 -> text.delete(at, end);
                case 1 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                case 2 -> text.insert(at, character);
                case 3 -> text.setCharAt(at, (char) random.nextInt(256));
                case 4 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(8))));
                default -> text.setCharAt(at, character);
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private boolean isEvaluated(Path file) throws IOException {
        NlModel model;
        try {
            model = NlReader.read(file, 1);
        } catch (InputException refusal) {
            String message = refusal.getMessage();
            assertTrue(message.startsWith(file.toString()) && message.lines().count() == 1, message);
            return false;
        }
        Tape tape = new Tape(model.functions());
        Dense.rows(tape, model.start());
        Dense.jacobian(tape, model.start());
        Dense.hessian(tape, model.start(), 1, model.duals());
        Path copy = folder.resolve("copy.nl");
        TidyCopy.write(file, copy);
        assertArrayEquals(
                Dense.rows(tape, model.start()),
                Dense.rows(new Tape(NlReader.read(copy, 1).functions()), model.start()));
        return true;
    }
}
