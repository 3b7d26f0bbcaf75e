package org.jalsolve;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jalsolve.front.run.Runner;
import org.jalsolve.solve.engine.Engine;
import org.jalsolve.solve.judge.Bound;
import org.jalsolve.solve.judge.Judge;
import org.jalsolve.solve.result.Doubt;
import org.jalsolve.solve.result.Iteration;
import org.jalsolve.solve.result.Observer;
import org.jalsolve.solve.result.Verdict;
import org.jalsolve.testing.Model;
import org.jalsolve.testing.Solves;
import org.junit.jupiter.api.Test;

/** Holds the direction of the dependencies, and who may judge and solve. A third-level package counts as its parent. */
class ArchitectureTest {
    private static final String BASE = "org.jalsolve";
    private static final String ROOT = "(root)";

    /** What each package may use, besides numerics.support and, outside the numerics, model.problem. */
    private static final Map<String, Set<String>> MAY_USE = table("""
            numerics.host        >
            numerics.linalg      > numerics.host
            numerics.lp          >
            numerics.support     >
            model                > model.expr model.tape
            model.asl            > model.expr
            model.convexity      > model.expr model.interval numerics.linalg
            model.expr           >
            model.interval       > model.expr
            model.propagation    > model model.expr model.interval
            model.nl             > model.expr numerics.host
            model.problem        >
            model.tape           > model.expr numerics.host
            solve.engine         > numerics.host numerics.linalg solve.evidence solve.lagrangian solve.metric
            solve.engine         > solve.result solve.settings
            solve.evidence       > model model.expr model.interval solve.metric solve.result
            solve.judge          > model model.asl model.expr model.interval solve.evidence solve.metric
            solve.judge          > model.propagation numerics.lp solve.reformulation solve.result solve.settings
            solve.lagrangian     > model.expr
            solve.metric         > model model.expr solve.result solve.settings
            solve.plan           > model model.expr model.interval model.tape solve.engine solve.evidence solve.judge
            solve.plan           > solve.metric solve.reformulation solve.result solve.settings
            solve.reformulation  > model model.expr model.tape solve.evidence solve.metric solve.result
            solve.result         > numerics.host
            solve.settings       > solve.lagrangian solve.result
            search               > model model.expr solve.judge solve.metric solve.plan solve.reformulation
            search               > model.tape numerics.host solve.result solve.settings
            search.conflict      > model model.expr model.interval search solve.judge solve.metric
            search.conflict      > solve.evidence solve.plan solve.result solve.settings
            search.elastic       > model model.expr model.tape search solve.judge solve.metric solve.result
            search.elastic       > solve.settings
            search.integer       > model model.convexity model.expr model.interval model.propagation numerics.lp search
            search.integer       > search.outer search.tree solve.judge solve.metric solve.plan solve.result
            search.integer       > solve.settings
            search.outer         > model model.convexity model.expr model.interval model.propagation model.tape
            search.outer         > numerics.lp search search.tree solve.judge solve.metric solve.result
            search.tree          > model model.expr model.interval model.propagation numerics.host numerics.lp search
            search.tree          > solve.judge solve.metric solve.plan solve.result solve.settings
            search.multistart    > model numerics.host search solve.metric solve.plan solve.result solve.settings
            search.spatial       > model model.expr model.interval search solve.judge solve.metric solve.plan
            search.spatial       > model.propagation numerics.lp search.tree solve.result solve.settings
            analysis             > model model.expr model.tape search solve.judge solve.metric solve.plan
            analysis             > solve.reformulation solve.result solve.settings
            analysis.checkup     >
            analysis.sensitivity > numerics.linalg solve.engine solve.metric solve.result solve.settings
            analysis.structure   > analysis.checkup model search solve.metric solve.plan solve.result
            front.ampl           > front.options model.nl numerics.host solve.result
            front.cli            > analysis front.ampl front.options front.report front.resident front.run model
            front.cli            > model.asl model.nl numerics.host search solve.judge solve.lagrangian solve.result
            front.options        > solve.lagrangian solve.result solve.settings
            front.report         > analysis.checkup front.options numerics.host solve.metric solve.result
            front.resident       > model.asl numerics.host solve.result
            front.run            > analysis.sensitivity front.ampl front.options front.report model model.asl
            front.run            > model.expr model.nl model.tape numerics.host search search.conflict search.integer
            front.run            > search.multistart search.spatial solve.judge solve.metric solve.plan
            front.run            > analysis.structure search.elastic solve.reformulation solve.result solve.settings
            (root)               > analysis.sensitivity front.ampl front.options front.report front.run solve.result
            (root)               > solve.lagrangian
            """);

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages(BASE);

    private static Map<String, Set<String>> table(String text) {
        Map<String, Set<String>> table = new HashMap<>();
        for (String line : text.lines().toList()) {
            List<String> words = List.of(line.split("[ >]+"));
            Set<String> used = table.computeIfAbsent(words.get(0), name -> new HashSet<>());
            used.addAll(words);
            used.add("numerics.support");
            if (!line.startsWith("numerics")) {
                used.add("model.problem");
            }
        }
        return table;
    }

    @Test
    void searchesShareTheTreeAndKnowNothingElseOfEachOther() {
        slices().matching(BASE + ".search.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(alwaysTrue(), resideInAPackage("..search.tree"))
                .ignoreDependency(resideInAPackage("..search.integer"), resideInAPackage("..search.outer"))
                .check(PRODUCT);
    }

    @Test
    void everyPackageHasItsPlaceInTheTable() {
        List<String> unlisted = PRODUCT.stream()
                .map(ArchitectureTest::packageOf)
                .filter(name -> !MAY_USE.containsKey(name))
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
        slices().matching(BASE + ".(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
        slices().matching(BASE + ".(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheJudgeMakesVerdictsAndDoubts() {
        for (Class<?> type : List.of(Verdict.class, Doubt.class)) {
            assertEquals(Set.of(Judge.class.getName()), users(type, "<init>", JavaClass::getName));
        }
    }

    @Test
    void onlyTheJudgeMakesBounds() {
        assertEquals(Set.of("solve.judge"), users(Bound.class, "<init>", ArchitectureTest::packageOf));
    }

    @Test
    void onlyThePlanMakesAnEngineOrStartsAnAttempt() {
        assertEquals(Set.of("solve.plan"), users(Engine.class, "<init>", ArchitectureTest::packageOf));
        assertEquals(Set.of("solve.plan"), users(Engine.class, "solve", ArchitectureTest::packageOf));
    }

    @Test
    void whatFindsEvidenceKnowsNothingOfVerdicts() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        BASE + ".solve.engine..", BASE + ".solve.evidence..", BASE + ".solve.reformulation..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Verdict.class, Doubt.class, Result.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage(BASE + ".solve.judge..")
                .check(PRODUCT);
    }

    /** A call graph cannot follow the function that stands for the engine, so the stack of each iteration is read. */
    @Test
    void atMostFiveClassesLeadFromTheRunnerToTheEngine() {
        Model model = new Model(5)
                .minimise("(x0 - 1)^2 + (x1 - 2)^2 + abs(x2 - x0) + 3 * sqrt(x3^2 + x4^2) + (x3 - 1)^2")
                .complements("x0", 1)
                .bounds(1, 0, Model.INF);
        Set<List<String>> chains = new HashSet<>();
        List<String> notes = new ArrayList<>();
        Solves.solve(model, "", new Observer() {
            @Override
            public void onNote(String note) {
                notes.add(note);
            }

            @Override
            public void onIteration(Iteration iteration) {
                List<String> stack = Stream.of(new Throwable().getStackTrace())
                        .map(StackTraceElement::getClassName)
                        .toList();
                chains.add(
                        stack
                                .subList(
                                        stack.indexOf(Engine.class.getName()),
                                        stack.lastIndexOf(Runner.class.getName()) + 1)
                                .stream()
                                .filter(name -> name.startsWith(BASE))
                                .distinct()
                                .toList());
            }
        });
        for (String word : List.of("Kinks", "norm", "Complementarity")) {
            assertTrue(notes.toString().contains(word), notes::toString);
        }
        assertFalse(chains.isEmpty());
        chains.forEach(chain -> assertTrue(chain.size() <= 5, chain::toString));
    }

    /** The classes that call a method or constructor of this name, or refer to it. */
    private static Set<String> users(Class<?> type, String member, Function<JavaClass, String> naming) {
        return PRODUCT.get(type).getCodeUnits().stream()
                .filter(unit -> unit.getName().equals(member))
                .flatMap(unit -> unit.getAccessesToSelf().stream())
                .map(access -> naming.apply(access.getOriginOwner()))
                .collect(Collectors.toSet());
    }

    @Test
    void onlyTheBridgeAndTheLinearAlgebraUseJna() {
        noClasses()
                .that()
                .resideOutsideOfPackages(BASE + ".model.asl..", BASE + ".numerics.linalg..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLineUsesPicocli() {
        noClasses()
                .that()
                .resideOutsideOfPackage(BASE + ".front.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage(BASE + ".front.cli..")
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
        return MAY_USE.getOrDefault(from, Set.of()).contains(to);
    }

    private static String packageOf(JavaClass type) {
        String name = type.getPackageName();
        return name.equals(BASE)
                ? ROOT
                : Stream.of(name.split("[.]")).skip(2).limit(2).collect(Collectors.joining("."));
    }
}
