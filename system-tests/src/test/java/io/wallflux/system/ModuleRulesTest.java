package io.wallflux.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.wallflux.testing.TestFiles;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/development.md, held against the compiled classes. */
class ModuleRulesTest {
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
        "design-service, design, thermal events runtime",
        "dashboard-service, dashboard, thermal events report runtime",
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
                        "org.apache.commons.math3..",
                        "org.jspecify..")
                .check(classesOf("thermal"));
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
                .resideInAnyPackage("..thermal.wall..", "..statespace..", "..field..", "..paper..")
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
                .resideInAnyPackage(
                        "io.wallflux.thermal",
                        "..thermal.field..",
                        "..thermal.paper..",
                        "..thermal.statespace..",
                        "..thermal.wall..")
                .check(classesOf("dashboard-service"));
    }

    private static JavaClasses classesOf(String module) {
        return IMPORTED.computeIfAbsent(
                module,
                name -> new ClassFileImporter().importPath(TestFiles.root().resolve(name + "/target/classes")));
    }
}
