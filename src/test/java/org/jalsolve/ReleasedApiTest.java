package org.jalsolve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The signatures of release 0.1.0. Types and members may be added, but none may go or change. */
class ReleasedApiTest {
    private static final Path LIST = Path.of("src/test/resources/released/0.1.0/api.txt");

    /** Each type's name, with the indented lines below it. */
    static List<Arguments> releasedTypes() throws IOException {
        List<Arguments> types = new ArrayList<>();
        List<String> signatures = new ArrayList<>();
        for (String line : Files.readAllLines(LIST)) {
            if (line.startsWith(" ")) {
                signatures.add(line.strip());
            } else {
                signatures = new ArrayList<>();
                types.add(Arguments.of(line, signatures));
            }
        }
        return types;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("releasedTypes")
    void everySignatureIsStillThere(Class<?> type, List<String> released) {
        Set<String> present = new HashSet<>(Set.of(type.toGenericString()));
        Stream.concat(Stream.of(type.getConstructors()), Stream.of(type.getMethods()))
                .map(Executable::toGenericString)
                .forEach(signature -> present.add(signature.replace(" synchronized ", " ")));
        for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            present.add("is a " + parent.getName());
        }
        assertEquals(
                List.of(),
                released.stream()
                        .filter(signature -> !present.contains(signature))
                        .toList());
    }

    /** This is the one addition that breaks a caller: its lambdas and subclasses would no longer compile. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("releasedTypes")
    void noAbstractMethodIsAdded(Class<?> type, List<String> released) {
        List<String> added = Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::toGenericString)
                .filter(signature -> !released.contains(signature))
                .toList();
        assertEquals(List.of(), added);
    }
}
