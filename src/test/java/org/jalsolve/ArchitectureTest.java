package org.jalsolve;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the direction of the dependencies between packages. A sub-package counts as its parent. */
class ArchitectureTest {
    private static final String BASE = "org.jalsolve";
    private static final String ROOT = "(root)";
    private static final String CLI = "cli";

    /** What each package may use. The command line may use everything. */
    private static final Map<String, Set<String>> MAY_USE = Map.ofEntries(
            entry("support", Set.of()),
            entry("host", Set.of()),
            entry("linalg", Set.of("support", "host")),
            entry("resident", using("result")),
            entry("problem", Set.of("support")),
            entry("result", using()),
            entry("kkt", using("result")),
            entry("expr", using()),
            entry("tape", using("expr")),
            entry("interval", using("expr")),
            entry("convexity", using("expr", "interval", "linalg")),
            entry("nl", using("expr")),
            entry("asl", using("expr")),
            entry("lagrangian", using()),
            entry("settings", using("lagrangian")),
            entry("options", using("result", "lagrangian", "settings")),
            entry("presolve", using("result", "kkt", "expr", "tape", "interval")),
            entry("kinks", using("result", "expr", "tape", "presolve")),
            entry("engine", using("result", "kkt", "settings", "lagrangian", "linalg")),
            entry("policy", using("result", "settings", "engine")),
            entry(
                    "search",
                    using(
                            "result",
                            "settings",
                            "engine",
                            "policy",
                            "presolve",
                            "expr",
                            "tape",
                            "interval",
                            "convexity")),
            entry("sensitivity", using("result", "settings", "engine", "linalg")),
            entry("ampl", using("result", "options")),
            entry("checkup", using()),
            entry("report", using("result", "options", "checkup")),
            entry(
                    "run",
                    using(
                            "kinks",
                            "result",
                            "kkt",
                            "expr",
                            "tape",
                            "interval",
                            "nl",
                            "asl",
                            "settings",
                            "options",
                            "presolve",
                            "engine",
                            "policy",
                            "search",
                            "sensitivity",
                            "ampl",
                            "report")),
            entry(ROOT, using("result", "run", "options", "report", "sensitivity", "ampl")));

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages(BASE);

    private static Set<String> using(String... packages) {
        return Stream.concat(Stream.of("support", "host", "problem"), Stream.of(packages))
                .collect(Collectors.toSet());
    }

    @Test
    void searchesKnowNothingOfEachOther() {
        slices().matching(BASE + ".search.(*)..")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @Test
    void everyPackageHasItsPlaceInTheTable() {
        List<String> unlisted = PRODUCT.stream()
                .map(ArchitectureTest::packageOf)
                .filter(name -> !name.equals(CLI) && !MAY_USE.containsKey(name))
                .distinct()
                .toList();
        assertEquals(List.of(), unlisted);
    }

    @Test
    void packagesUseOnlyWhatTheTableAllows() {
        List<String> violations = PRODUCT.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(dependency -> !isAllowed(dependency))
                .map(Dependency::getDescription)
                .toList();
        assertEquals(List.of(), violations);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheBridgeAndTheLinearAlgebraUseJna() {
        noClasses()
                .that()
                .resideOutsideOfPackages(BASE + ".asl..", BASE + ".linalg..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLineUsesPicocli() {
        noClasses()
                .that()
                .resideOutsideOfPackage(BASE + ".cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage(BASE + ".cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .check(PRODUCT);
    }

    private static boolean isAllowed(Dependency dependency) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (!target.getName().startsWith(BASE + ".")) {
            return true;
        }
        String from = packageOf(dependency.getOriginClass());
        String to = packageOf(target);
        return from.equals(CLI)
                || from.equals(to)
                || MAY_USE.getOrDefault(from, Set.of()).contains(to);
    }

    private static String packageOf(JavaClass type) {
        String name = type.getPackageName();
        return name.equals(BASE) ? ROOT : name.substring(BASE.length() + 1).split("\\.", 2)[0];
    }
}
