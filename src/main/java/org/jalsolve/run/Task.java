package org.jalsolve.run;

import java.util.List;
import java.util.Optional;
import org.jalsolve.expr.Functions;
import org.jalsolve.problem.Problem;

/**
 * A model that is ready to solve. Closing it closes its evaluator.
 *
 * @param functions the model's expressions, if it came from a file
 * @param interpretable whether the Java evaluator can evaluate those, which imported functions rule out
 * @param complements for each row, the variable that it complements, or -1
 * @param remarks what every result must say about how the model was read
 */
public record Task(
        Problem problem, Optional<Functions> functions, boolean interpretable, int[] complements, List<String> remarks)
        implements AutoCloseable {
    /** The same model with another evaluator or other bounds. */
    public Task with(Problem other) {
        return new Task(other, functions, interpretable, complements, remarks);
    }

    @Override
    public void close() {
        problem.evaluator().close();
    }
}
