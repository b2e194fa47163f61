package io.wallflux.system;

import static org.awaitility.Awaitility.await;

import io.wallflux.broker.FreePorts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** One packaged service, started by itself as its image starts it. */
final class Service implements AutoCloseable {
    final Program program;
    final Api api;

    Service(String name, Path directory, Map<String, String> settings) {
        this(Program.checkout(), name, directory, settings);
    }

    /** The service of a built checkout. It gets a free port and a state directory unless the settings give them. */
    Service(Path checkout, String name, Path directory, Map<String, String> settings) {
        Map<String, String> environment = new HashMap<>(settings);
        environment.putIfAbsent("QUARKUS_HTTP_PORT", Integer.toString(FreePorts.next()));
        environment.putIfAbsent("WALLFLUX_STATE_DIR", directory.resolve(name).toString());
        environment.put("WALLFLUX_SUPERVISED", "true");
        api = Api.at(Integer.parseInt(environment.get("QUARKUS_HTTP_PORT")));
        String jar = application(checkout, name).resolve("quarkus-run.jar").toString();
        program = new Program(directory, environment, Program.java("-Djava.io.tmpdir=" + directory, "-jar", jar));
    }

    static Path application(Path checkout, String name) {
        return checkout.resolve(name + "-service/target/quarkus-app");
    }

    void awaitReady() {
        try {
            await().atMost(Program.PATIENCE)
                    .pollInterval(Duration.ofMillis(300))
                    .failFast(() -> !program.handle().isAlive())
                    .until(api::isReady);
        } catch (RuntimeException e) {
            throw new AssertionError("It did not get ready: " + program, e);
        }
    }

    @Override
    public void close() {
        program.close();
    }
}
