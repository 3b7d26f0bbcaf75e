package org.jalsolve.front.run;

import java.util.List;
import java.util.Optional;
import org.jalsolve.analysis.sensitivity.Questions;
import org.jalsolve.model.Formulation;

/**
 * A model that is ready to solve. Closing it closes its evaluator and its imported functions.
 *
 * @param remarks what every result must say about how the model was read
 * @param questions the sensitivities that are wanted
 */
public record LoadedModel(Formulation formulation, List<String> remarks, Optional<Questions> questions)
        implements AutoCloseable {
    public LoadedModel(Formulation formulation, List<String> remarks) {
        this(formulation, remarks, Optional.empty());
    }

    @Override
    public void close() {
        formulation.problem().evaluator().close();
        if (formulation.functions().isPresent()) {
            formulation.functions().get().imports().close();
        }
    }
}
