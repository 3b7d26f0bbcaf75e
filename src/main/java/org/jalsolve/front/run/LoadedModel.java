package org.jalsolve.front.run;

import java.util.List;
import java.util.Optional;
import org.jalsolve.analysis.sensitivity.Questions;
import org.jalsolve.model.Formulation;
import org.jalsolve.search.elastic.Weights;

/**
 * A model that is ready to solve. Closing it closes its evaluator and its imported functions.
 *
 * @param remarks what every result must say about how the model was read
 * @param questions the sensitivities that are wanted
 * @param weights those of {@code feasrelax}, if the model has been read for that
 */
public record LoadedModel(
        Formulation formulation, List<String> remarks, Optional<Questions> questions, Optional<Weights> weights)
        implements AutoCloseable {
    public LoadedModel(Formulation formulation, List<String> remarks, Optional<Questions> questions) {
        this(formulation, remarks, questions, Optional.empty());
    }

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
