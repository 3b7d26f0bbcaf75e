package org.jalsolve.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jalsolve.asl.AslEvaluator;
import org.jalsolve.asl.AslException;
import org.jalsolve.asl.Bridge;
import org.jalsolve.nl.NlModel;
import org.jalsolve.nl.TidyCopy;
import org.jalsolve.options.Option;
import org.jalsolve.options.Option.EvaluatorChoice;
import org.jalsolve.options.Options;
import org.jalsolve.options.Resolver;
import org.jalsolve.problem.Evaluator;
import org.jalsolve.result.Observer;
import org.jalsolve.settings.SearchSettings;
import org.jalsolve.support.FileErrors;
import org.jalsolve.support.InputException;
import org.jalsolve.tape.Tape;
import org.jspecify.annotations.Nullable;

/** Chooses between the ASL and the Java evaluator, and says why. */
final class Evaluators {
    /**
     * Above this many variables and rows the Java evaluator is the faster one, and only it keeps the Hessian
     * of a function of a long sum sparse.
     */
    private static final int LARGE = 1000;

    /** The same for the nodes of the expressions, since a model of few variables may have long formulas. */
    private static final int LARGE_GRAPH = 20_000;

    private Evaluators() {}

    static Evaluator open(Path file, NlModel model, Options options, @Nullable String libraries, Observer observer) {
        EvaluatorChoice choice = options.get(Option.EVALUATOR);
        if (!model.asl().imported().isEmpty()) {
            String calls = file + ": the model calls imported functions ("
                    + String.join(", ", model.asl().imported()) + ")";
            if (choice == EvaluatorChoice.JAVA) {
                throw new InputException(calls + ", which only evaluator=asl can load");
            }
            return requireAsl(
                    calls + ", which need the ASL", file, model, libraries, "for the imported functions", observer);
        }
        if (choice == EvaluatorChoice.ASL) {
            return requireAsl(file + ": evaluator=asl cannot be used", file, model, libraries, "as asked", observer);
        }
        Optional<String> reason =
                choice == EvaluatorChoice.JAVA ? Optional.of("as asked") : reasonForJava(model, options);
        if (reason.isEmpty()) {
            try {
                Evaluator asl = openAsl(file, model, libraries);
                observer.onNote("Evaluator: ASL, since it is available and suits this file");
                return asl;
            } catch (AslException | InputException refusal) {
                reason = Optional.of("since the ASL could not be used: " + refusal.getMessage());
            }
        }
        observer.onNote("Evaluator: Java, " + reason.get());
        return new Tape(model.functions());
    }

    private static Optional<String> reasonForJava(NlModel model, Options options) {
        SearchSettings search = Resolver.resolve(options, model.start().length).search();
        if (search.starts() > 0 || search.global() || search.findsConflict()) {
            return Optional.of("since searches need intervals and one evaluator a thread");
        }
        if (!Bridge.isBuilt()) {
            return Optional.of("since the ASL bridge is not built");
        }
        if (model.header().definedVariables() > 0) {
            return Optional.of("since the ASL can be wrong on defined variables");
        }
        if (model.asl().objection().isPresent()) {
            return Optional.of("since " + model.asl().objection().get());
        }
        boolean large = model.start().length + model.rows().size() > LARGE
                || model.functions().graph().size() > LARGE_GRAPH;
        return large ? Optional.of("since it is faster on a large model") : Optional.empty();
    }

    private static Evaluator requireAsl(
            String need, Path file, NlModel model, @Nullable String libraries, String why, Observer observer) {
        if (!Bridge.isBuilt()) {
            throw new InputException(need + ". " + Bridge.HOW_TO_GET);
        }
        if (model.asl().objection().isPresent()) {
            throw new InputException(need + ": " + model.asl().objection().get());
        }
        try {
            Evaluator asl = openAsl(file, model, libraries);
            observer.onNote("Evaluator: ASL, " + why);
            return asl;
        } catch (AslException refusal) {
            throw new InputException(file + ": " + refusal.getMessage(), refusal);
        }
    }

    private static Evaluator openAsl(Path file, NlModel model, @Nullable String libraries) throws AslException {
        if (!model.asl().untidy() && file.toString().endsWith(".nl")) {
            return AslEvaluator.open(file, model.objective(), model.asl().nesting(), libraries);
        }
        Path copy = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            copy = Files.createTempFile("jalsolve", ".nl");
            try {
                TidyCopy.write(file, copy);
                return AslEvaluator.open(copy, model.objective(), model.asl().nesting(), libraries);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException error) {
            throw FileErrors.writing(copy, error);
        }
    }
}
