package io.wallflux.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.posterior.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/development.md, held against the compiled classes. */
class ModuleRulesTest {
    private static final String THERMAL = "io.wallflux.thermal.";
    private static final String[] SOLVERS = Stream.of(
                    "statespace",
                    "parametric",
                    "estimation",
                    "wall",
                    "forcing",
                    "fitting",
                    "uncertainty",
                    "field",
                    "paper")
            .map(name -> THERMAL + name + "..")
            .toArray(String[]::new);
    private static final Map<String, JavaClasses> IMPORTED = new ConcurrentHashMap<>();

    @ParameterizedTest(name = "{0} may use {2}")
    @CsvSource({
        "thermal, thermal, thermal",
        "events, events, thermal",
        "formats, formats, thermal events",
        "report, report, thermal events",
        "broker, broker, broker",
        "service-runtime, runtime, events",
        "ingest-service, ingest, thermal events formats runtime",
        "preprocess-service, preprocess, thermal events runtime",
        "inference-service, inference, thermal events runtime",
        "design-service, design, thermal events report runtime",
        "dashboard-service, dashboard, thermal events report runtime",
        "notify-service, notify, thermal events runtime",
        "cli, cli, thermal events formats report broker",
    })
    void aModuleKeepsToItsPackageAndUsesOnlyWhatItMay(String module, String own, String others) {
        String[] allowed = Arrays.stream((own + " " + others).split(" ", -1))
                .map(name -> "io.wallflux." + name + "..")
                .toArray(String[]::new);

        classes().should().resideInAPackage(allowed[0]).check(classesOf(module));
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("io.wallflux..").and(not(resideInAnyPackage(allowed))))
                .check(classesOf(module));
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..impl..", "..common..")
                .check(classesOf(module));
    }

    @Test
    void thermalKnowsNoKafkaQuarkusJsonOrFiles() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.wallflux.thermal..",
                        "java.lang..",
                        "java.util..",
                        "java.time..",
                        "java.math",
                        "java.nio",
                        "java.nio.charset",
                        "org.ejml..",
                        "net.e175.klaus.solarpositioning",
                        "org.apache.commons.math3..",
                        "org.jspecify..")
                .check(classesOf("thermal"));
    }

    @ParameterizedTest(name = "{0} knows nothing of {1}")
    @CsvSource({
        "wall, estimation fitting uncertainty diagnosis field paper",
        "forcing, wall estimation fitting uncertainty diagnosis field paper",
        "uncertainty, diagnosis field paper",
        "field, paper",
        "paper, field",
    })
    void theModelTheEngineAndThePolicyStayApart(String own, String others) {
        noClasses()
                .that()
                .resideInAPackage(THERMAL + own + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Arrays.stream(others.split(" ", -1))
                        .map(name -> THERMAL + name + "..")
                        .toArray(String[]::new))
                .check(classesOf("thermal"));
    }

    @Test
    void theFilterAndTheEstimationEngineKnowNothingOfWalls() {
        for (String own : List.of("statespace", "parametric", "estimation")) {
            classes()
                    .that()
                    .resideInAPackage(THERMAL + own + "..")
                    .should()
                    .onlyDependOnClassesThat(resideInAnyPackage(
                                    THERMAL + "numerics..",
                                    THERMAL + "statespace..",
                                    THERMAL + "parametric..",
                                    THERMAL + own + "..")
                            .or(not(resideInAPackage("io.wallflux.."))))
                    .check(classesOf("thermal"));
        }
    }

    @Test
    void theUncertaintyBudgetWordsNoWarning() {
        noClasses()
                .that()
                .resideInAPackage(THERMAL + "uncertainty..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Warning.class)
                .check(classesOf("thermal"));
    }

    @Test
    void noTwoMainSourcesShareAName() throws IOException {
        Map<String, List<String>> packagesByName = new TreeMap<>();
        try (Stream<Path> modules = Files.list(TestFiles.root())) {
            for (Path sources : modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::exists)
                    .toList()) {
                try (Stream<Path> files = Files.walk(sources)) {
                    files.filter(file -> file.getFileName().toString().matches("[A-Z].*\\.java"))
                            .forEach(file -> packagesByName
                                    .computeIfAbsent(file.getFileName().toString(), name -> new ArrayList<>())
                                    .add(sources.relativize(file.getParent()).toString()));
                }
            }
        }

        assertThat(packagesByName).containsKey("Inference.java");
        packagesByName.values().removeIf(packages -> packages.size() == 1);
        assertThat(packagesByName).isEmpty();
    }

    @Test
    void theSimulatorSharesNoSolverCodeWithInference() {
        classes()
                .that()
                .resideInAPackage("..thermal.simulation..")
                .should()
                .onlyDependOnClassesThat(
                        resideInAnyPackage("..thermal.simulation..", "..thermal.series..", "..thermal.settings..")
                                .or(not(resideInAPackage("io.wallflux.."))))
                .check(classesOf("thermal"));
        noClasses()
                .that()
                .resideInAnyPackage("..thermal.wall..", "..forcing..", "..statespace..", "..field..", "..paper..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..thermal.simulation..")
                .check(classesOf("thermal"));
    }

    @Test
    void theDashboardShowsResultsAndWorksNoneOut() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(SOLVERS)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("io.wallflux.thermal")
                .check(classesOf("dashboard-service"));
    }

    private static JavaClasses classesOf(String module) {
        return IMPORTED.computeIfAbsent(
                module,
                name -> new ClassFileImporter().importPath(TestFiles.root().resolve(name + "/target/classes")));
    }
}
