package org.jalsolve.run;

import java.util.List;
import org.jalsolve.presolve.Formulation;

/**
 * A model that is ready to solve. Closing it closes its evaluator and its imported functions.
 *
 * @param remarks what every result must say about how the model was read
 */
public record LoadedModel(Formulation formulation, List<String> remarks) implements AutoCloseable {
    @Override
    public void close() {
        formulation.problem().evaluator().close();
        if (formulation.functions().isPresent()) {
            formulation.functions().get().imports().close();
        }
    }
}
