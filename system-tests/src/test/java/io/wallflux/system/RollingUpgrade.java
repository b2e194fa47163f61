package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.Topic;
import io.wallflux.testing.TestFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * A release's services are replaced by today's one at a time, on their own state directories. It needs the release
 * built, so its name keeps it out of the usual tests; {@code .ci/upgrade} runs it.
 */
class RollingUpgrade {
    /** As docs/deployment.md has it. */
    private static final List<String> ORDER = List.of("dashboard", "design", "inference", "preprocess", "ingest");

    @Test
    void nothingIsLostOrRepeated() {
        Path release = release();
        UpgradeScenario scenario = UpgradeScenario.simulate();
        UpgradeResults expected = undisturbed(release, scenario);

        try (MixedSystem system = new MixedSystem()) {
            begin(system, release, scenario);
            for (int stage = 1; stage <= ORDER.size(); stage++) {
                String service = ORDER.get(stage - 1);
                system.stop(service);
                if (service.equals("ingest")) {
                    system.start(TestFiles.root(), List.of(service));
                    system.send(scenario.stages().get(stage));
                } else {
                    // The readings come while the service is away, so that the new one starts on a backlog.
                    system.send(scenario.stages().get(stage));
                    system.start(TestFiles.root(), List.of(service));
                }
                system.awaitEvents(Topic.INFORMATION_GAIN, scenario, stage);
                assertThat(scenario.definitions().keySet())
                        .as("The walls with a report, after %s was replaced", service)
                        .allMatch(wall -> system.api("dashboard")
                                        .get("/api/v1/walls/" + wall + "/report")
                                        .status()
                                == 200);
            }
            system.finish(scenario);

            UpgradeResults.of(system, scenario)
                    .assertSameAs(
                            expected,
                            scenario.stages().get(ORDER.indexOf("inference")).end());
        }
    }

    /** The built checkout that {@code -Dwallflux.release} names. */
    static Path release() {
        String release = System.getProperty("wallflux.release");
        assertThat(release)
                .as("-Dwallflux.release, the directory of a built release")
                .isNotBlank();
        return Path.of(release).toAbsolutePath();
    }

    /** The directory under {@code releases/} that {@code -Dwallflux.frozen} names. */
    static Path frozen() {
        return Path.of(System.getProperty("wallflux.frozen"));
    }

    /** Starts a release, and gives it the walls, what its {@code setup.yaml} adds to them, and their history. */
    static void begin(MixedSystem system, Path release, UpgradeScenario scenario) {
        system.start(release, RunningSystem.SERVICES);
        system.define(scenario);
        Path setup = frozen().resolve("setup.yaml");
        if (Files.exists(setup)) {
            FrozenRequest.read(setup)
                    .forEach(request -> assertThat(request.send(system)).matches(request::isRight));
        }
        system.send(scenario.stages().get(0));
        system.awaitEvents(Topic.INFORMATION_GAIN, scenario, 0);
    }

    /** The results of a run that stays on the release. */
    static UpgradeResults undisturbed(Path release, UpgradeScenario scenario) {
        try (MixedSystem system = new MixedSystem()) {
            begin(system, release, scenario);
            for (int stage = 1; stage < scenario.stages().size(); stage++) {
                system.send(scenario.stages().get(stage));
                system.awaitEvents(Topic.INFORMATION_GAIN, scenario, stage);
            }
            system.finish(scenario);
            UpgradeResults results = UpgradeResults.of(system, scenario);
            assertThat(results.walls().values().stream().flatMap(wall -> wall.alerts().stream()))
                    .as("The scenario's alerts")
                    .anyMatch(alert -> alert.startsWith("resistance-changed raised"))
                    .anyMatch(alert -> alert.startsWith("worse-than-design raised"))
                    .anyMatch(alert -> alert.startsWith("sensor-silent of air_ext raised"))
                    .anyMatch(alert -> alert.startsWith("sensor-stuck of q_ext cleared"))
                    .anyMatch(alert -> alert.startsWith("sensor-reversed of q_ext cleared"));
            assertThat(results.walls().get("steady").posteriors())
                    .filteredOn(posterior -> posterior
                            .at("/window/end")
                            .asText()
                            .equals(scenario.stages().get(0).end()))
                    .as("The long-run estimate before the upgrade")
                    .singleElement()
                    .matches(posterior -> posterior.hasNonNull("long_run"));
            return results;
        }
    }
}
