package org.jalsolve.model.asl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jalsolve.testing.Dense;
import org.jalsolve.testing.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opening files: odd names work, and whatever makes the ASL exit becomes an exception. */
class AslReadingTest extends BridgeFixture {
    private static final Model SQUARE = new Model(1).minimise("x0^2");

    @ParameterizedTest
    @ValueSource(strings = {"modèle 模型.nl", "ends in a space .nl", "twice.nl.nl"})
    void opensExactlyTheNamedFile(String name) throws Exception {
        new Model(1).minimise("x0^3").write(folder.resolve(name + ".nl"));
        try (AslEvaluator model = AslEvaluator.open(SQUARE.write(folder.resolve(name)), 0, 2, null)) {
            assertEquals(9, Dense.objective(model, 3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "not a model\n", "g3 1 1 0\n1 0\n"})
    void aBadHeaderIsRefusedAndTheNextFileIsRead(String text) throws Exception {
        Path file = Files.writeString(folder.resolve("bad.nl"), text);
        AslException refusal = assertThrows(AslException.class, () -> AslEvaluator.open(file, 0, 2, null));
        assertOneLineWith("the ASL cannot read the model: ", refusal.getMessage());
        assertEquals(9, Dense.objective(open(SQUARE), 3));
    }

    @Test
    void anOperatorThatTheAslLacksIsRefused() {
        AslException refusal = assertThrows(AslException.class, () -> open(new Model(1).minimise("o99(x0)")));
        assertOneLineWith("line 12", refusal.getMessage());
    }

    @Test
    void aMissingFileIsNamed() {
        Path file = folder.resolve("absent.nl");
        AslException refusal = assertThrows(AslException.class, () -> AslEvaluator.open(file, 0, 2, null));
        assertOneLineWith("absent.nl", refusal.getMessage());
    }

    @Test
    void anObjectiveThatDoesNotExistIsRefused() {
        AslException refusal = assertThrows(AslException.class, () -> open(SQUARE, 1, 2, null));
        assertOneLineWith("no objective 2", refusal.getMessage());
    }

    @Test
    void theBridgeIsAbsentFromAFolderWithoutIt() {
        String original = System.setProperty("jalsolve.native", folder.toString());
        try {
            assertFalse(Bridge.isBuilt());
        } finally {
            System.setProperty("jalsolve.native", original);
        }
    }
}
