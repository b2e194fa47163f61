package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import io.wallflux.broker.FreePorts;
import io.wallflux.testing.TestFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The services with the variables that a deployment gives them. Only what a network and volumes would provide is
 * replaced: addresses become ports on loopback, and mounted paths become temporary ones.
 */
final class Deployment implements AutoCloseable {
    /** Those of {@code wallflux up}, and the one that it starts only for a destination. */
    static final List<String> SERVICES =
            Stream.concat(RunningSystem.SERVICES.stream(), Stream.of("notify")).toList();

    final Map<String, Service> services = new LinkedHashMap<>();

    /**
     * Starts the services, and waits for none.
     *
     * @param hostPrefix what stands before a service's name in its host name
     * @param places further addresses and paths, with what replaces each
     */
    Deployment(
            Path directory,
            Map<String, Map<String, String>> environments,
            String hostPrefix,
            Map<String, String> places) {
        Map<String, String> replacements = new HashMap<>(places);
        Map<String, Integer> ports = new HashMap<>();
        environments.forEach((name, environment) -> {
            ports.put(name, FreePorts.next());
            replacements.put(
                    "http://" + hostPrefix + name + ":" + environment.get("QUARKUS_HTTP_PORT"),
                    "http://127.0.0.1:" + ports.get(name));
        });
        environments.forEach((name, given) -> {
            Map<String, String> environment = new HashMap<>(given);
            environment.replaceAll((variable, value) -> replacements.getOrDefault(value, value));
            assertThat(environment).allSatisfy((variable, value) -> {
                if (!value.isEmpty() && (variable.endsWith("_URL") || variable.endsWith("_SERVERS"))) {
                    assertThat(value)
                            .as("%s of %s names something that the deployment has", variable, name)
                            .contains("127.0.0.1:");
                }
            });
            environment.put("QUARKUS_HTTP_HOST", "127.0.0.1");
            environment.put("QUARKUS_HTTP_PORT", ports.get(name).toString());
            environment.put(
                    "WALLFLUX_STATE_DIR",
                    directory.resolve(name + given.get("WALLFLUX_STATE_DIR")).toString());
            services.put(name, new Service(name, directory, environment));
        });
    }

    Api api() {
        return services.get("dashboard").api;
    }

    void awaitReady() {
        services.values().forEach(Service::awaitReady);
    }

    /** Sends a file with {@code wallflux send}, and waits for its result from the last service of the chain. */
    void assertTheTwinGetsItsPosterior(String token) {
        List<String> send = List.of(
                Program.launcher().toString(),
                "send",
                "reference/chamber-raw.csv",
                "--wall",
                "twin",
                "--url",
                api().address().toString());
        new Program(TestFiles.root(), Map.of("WALLFLUX_TOKEN", token), send)
                .finish()
                .succeeded();

        await().atMost(Program.PATIENCE).untilAsserted(() -> {
            assertThat(api().bearer(token)
                            .get("/api/v1/walls/twin/information-gain")
                            .body())
                    .contains("2026-01-16T19:00:00Z");
            assertThat(api().bearer(token)
                            .get("/api/v1/walls/twin/posterior")
                            .json()
                            .at("/r/value")
                            .asDouble())
                    .isCloseTo(0.3106, withinPercentage(1));
        });
    }

    String logs() {
        return String.join(
                "\n",
                services.values().stream()
                        .map(service -> service.program.toString())
                        .toList());
    }

    @Override
    public void close() {
        services.values().forEach(service -> service.program.handle().destroy());
        services.values().forEach(Service::close);
    }
}
