package org.jalsolve.front.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jalsolve.model.nl.Stub;
import org.jalsolve.numerics.support.FileErrors;
import org.jalsolve.numerics.support.InputException;

/** Finds the models that the words of a comparison name. */
final class ModelFiles {
    private ModelFiles() {}

    /** Whether the word sets an option. A path may hold "=" too. */
    static boolean isAssignment(String word) {
        return word.contains("=") && !new File(word).exists() && !isStub(word);
    }

    private static boolean isStub(String word) {
        try {
            return Files.exists(Stub.nlFile(word));
        } catch (InputException noPath) {
            return false;
        }
    }

    /** Each model once. A file that is missing stays in the list, to fail in its turn. */
    static List<Path> find(List<String> words) {
        Map<Path, Path> found = new LinkedHashMap<>();
        for (String word : words) {
            for (Path file : new File(word).isDirectory() ? below(Path.of(word)) : List.of(Stub.nlFile(word))) {
                found.putIfAbsent(file.toAbsolutePath().normalize(), file);
            }
        }
        if (found.isEmpty()) {
            throw new InputException(
                    words.isEmpty()
                            ? "no model is given: run jalsolve compare FILE_OR_FOLDER, or jalsolve compare --help"
                            : "there is no .nl file in " + String.join(", ", words));
        }
        return List.copyOf(found.values());
    }

    /** In the order of their paths. A folder that cannot be read is listed as if it were a model, and so is reported. */
    private static List<Path> below(Path folder) {
        List<Path> files = new ArrayList<>();
        try {
            // The dot makes the walk enter a folder that is named by a link.
            Path root = folder.resolve(".");
            Files.walkFileTree(root, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    return Stub.hasNlEnding(file.toString()) ? list(file) : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException error) {
                    return list(file);
                }

                private FileVisitResult list(Path file) {
                    files.add(folder.resolve(root.relativize(file)));
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException error) {
            throw FileErrors.reading(folder, error);
        }
        return files.stream().sorted().toList();
    }
}
