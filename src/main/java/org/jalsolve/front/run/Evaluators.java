package org.jalsolve.front.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jalsolve.front.options.Option;
import org.jalsolve.front.options.Option.EvaluatorChoice;
import org.jalsolve.front.options.Options;
import org.jalsolve.model.asl.AslEvaluator;
import org.jalsolve.model.asl.AslException;
import org.jalsolve.model.asl.Bridge;
import org.jalsolve.model.asl.FunctionLibrary;
import org.jalsolve.model.expr.Functions;
import org.jalsolve.model.expr.Imports;
import org.jalsolve.model.nl.NlModel;
import org.jalsolve.model.nl.TidyCopy;
import org.jalsolve.model.problem.Evaluator;
import org.jalsolve.model.tape.Tape;
import org.jalsolve.numerics.host.Host;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.InputException;
import org.jalsolve.solve.result.Observer;
import org.jspecify.annotations.Nullable;

/** Opens the Java evaluator, or the ASL if that is asked for, and loads the imported functions. */
final class Evaluators {
    /** An evaluator, and the model's expressions with their imported functions loaded. */
    record Opened(Evaluator evaluator, Functions functions) {}

    private Evaluators() {}

    static Opened open(Path file, NlModel model, Options options, @Nullable String libraries, Observer observer) {
        EvaluatorChoice choice = options.get(Option.EVALUATOR);
        Imports imports = model.functions().imports();
        if (Bridge.isBuilt() && (!imports.isEmpty() || choice == EvaluatorChoice.ASL)) {
            boolean loadsNone = imports.isEmpty() || "".equals(libraries);
            Host.current().requireNativeCode(loadsNone ? "-" : Objects.requireNonNullElse(libraries, ""));
        }
        if (!imports.isEmpty() && !Bridge.isBuilt()) {
            throw new InputException(file + ": the model calls imported functions ("
                    + String.join(", ", imports.names()) + "), which need the ASL. " + Bridge.HOW_TO_GET);
        }
        try {
            Opened opened = choice == EvaluatorChoice.ASL
                    ? inAsl(file, model, libraries)
                    : inJava(model.functions(), libraries);
            observer.onNote(
                    switch (choice) {
                        case AUTO -> "Evaluator: Java";
                        case JAVA -> "Evaluator: Java, as asked";
                        case ASL -> "Evaluator: ASL, as asked";
                    });
            return opened;
        } catch (AslException refusal) {
            throw new InputException(file + ": " + refusal.getMessage(), refusal);
        }
    }

    private static Opened inJava(Functions read, @Nullable String libraries) throws AslException {
        Functions functions =
                read.imports().isEmpty() ? read : read.calling(FunctionLibrary.open(read.imports(), libraries));
        return new Opened(new Tape(functions), functions);
    }

    private static Opened inAsl(Path file, NlModel model, @Nullable String libraries) throws AslException {
        if (!Bridge.isBuilt()) {
            throw new InputException(file + ": evaluator=asl cannot be used. " + Bridge.HOW_TO_GET);
        }
        if (model.asl().objection().isPresent()) {
            throw new InputException(file + ": evaluator=asl cannot be used: "
                    + model.asl().objection().get());
        }
        AslEvaluator asl = openAsl(file, model, libraries);
        Functions read = model.functions();
        return new Opened(asl, read.imports().isEmpty() ? read : read.calling(asl.library(read.imports())));
    }

    private static AslEvaluator openAsl(Path file, NlModel model, @Nullable String libraries) throws AslException {
        if (!model.asl().untidy() && file.toString().endsWith(".nl")) {
            return AslEvaluator.open(file, model.objective(), model.asl().nesting(), libraries);
        }
        Path copy = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            copy = Files.createTempFile("jalsolve", ".nl");
            try {
                TidyCopy.write(Host.current().locate(file), copy);
                return AslEvaluator.open(copy, model.objective(), model.asl().nesting(), libraries);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException error) {
            throw FileErrors.writing(copy, error);
        }
    }
}
