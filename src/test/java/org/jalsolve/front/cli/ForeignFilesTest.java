package org.jalsolve.front.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jalsolve.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files from other systems: endings in capitals, and lines that end in returns. */
class ForeignFilesTest extends CommandFixture {
    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('\n', '\r'));
    }

    @ParameterizedTest
    @CsvSource({"model.NL, model.NL, java", "model.NL, model, asl", "model.Nl, model, java"})
    void aModelIsSolvedAndCheckedWithItsNames(String name, String word, String evaluator) throws IOException {
        write(name, bowl().text());
        write("model.COL", "width\nheight\n");
        write("model.Row", "total\ncost\n");
        String stub = folder.resolve(word).toString();
        run(stub, "wantsol=7", evaluator(evaluator)).assertPrinted("minimise cost", "height", "total");
        assertClose(Answer.read(solFile()).assertSolved().x(), 0.5, 1.5);
        run("check", stub).assertPrinted("model.sol", "Confirmed");
        Path capitals = write("model.SOL", Files.readString(solFile()));
        run("check", capitals.toString()).assertPrinted("model.SOL", "Confirmed");
        Files.delete(solFile());
        run("check", stub).assertPrinted("model.SOL", "Confirmed");
    }

    @Test
    void theLowerCaseWins() throws IOException {
        write("model.NL", "not a model");
        assertClose(solve(bowl()).x(), 0.5, 1.5);
        write("model.NL.nl", valley().text());
        run(stub() + ".NL", "-AMPL").assertPrinted();
        assertClose(Answer.read(folder.resolve("model.NL.sol")).x(), 1, 1);
    }

    @Test
    void aComparisonAndTheApiFindTheModel() throws IOException {
        Path file = write("A=1.NL", bowl().text());
        write("A=1.ROW", "total\ncost\n");
        assertEquals(List.of(file), ModelFiles.find(List.of(folder.toString())));
        assertFalse(ModelFiles.isAssignment(folder.resolve("A=1").toString()));
        assertEquals(2.5, new Solver().solve(file).objective(), CLOSE);
    }

    @Test
    void anOptionFileHasItsLines() throws IOException {
        Path file = write("my.opt", "# a comment\ntol 1e-7\nmax_iter many\n");
        call(bowl(), "option_file_name=" + file).assertRefused("my.opt, line 3", "max_iter");
    }
}
