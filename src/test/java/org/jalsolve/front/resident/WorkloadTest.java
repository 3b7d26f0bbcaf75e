package org.jalsolve.front.resident;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jalsolve.front.options.Options;
import org.jalsolve.front.run.Job;
import org.jalsolve.solve.result.Budget;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadTest {
    /** The warm-up shows nothing, so a model that is refused, or that presolve finishes, would go unnoticed. */
    @Test
    void eachKindOfModelIsSolvedByIterations(@TempDir Path folder) throws IOException {
        for (Workload.Step step : Workload.steps().subList(0, 20)) {
            Path file =
                    Files.writeString(folder.resolve("model.nl"), step.model().get());
            Result result = new Job(Options.DEFAULTS, new Budget(), new Observer() {})
                    .solve(file)
                    .result();
            assertTrue(result.status().isSolved(), result::toString);
            assertTrue(result.effort().iterations() > 2, result::toString);
        }
    }
}
