package io.wallflux.system;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** {@code wallflux up} or {@code demo} on free ports, as a user runs it. */
final class RunningSystem implements AutoCloseable {
    static final List<String> SERVICES = List.of("ingest", "preprocess", "inference", "design", "dashboard");

    /**
     * Each system chooses its services' ports from a hundred of its own, below those of {@link FreePorts}. A port is
     * unbound while its service starts, and another system, or a test beside it, could otherwise take it.
     */
    private static final AtomicInteger PORT_BLOCK = new AtomicInteger(new Random().nextInt(100));

    final int port = FreePorts.next();
    final Api api = Api.at(port);
    final Path directory;
    final String kafka;
    Program program;

    private final Map<String, String> environment;
    private final List<String> whole;

    /** Returns once the system is ready. It has its own broker unless the command names {@code --bootstrap-servers}. */
    RunningSystem(Path directory, Map<String, String> environment, List<String> command) {
        this.directory = directory;
        int first = 10_000 + 100 * (PORT_BLOCK.getAndIncrement() % 100);
        this.environment = new HashMap<>(environment);
        this.environment.putIfAbsent(
                "JAVA_OPTS",
                Program.QUICK_START + " -Dwallflux.ports.first=" + first + " -Dwallflux.ports.end=" + (first + 100));
        whole = new ArrayList<>(command);
        whole.addAll(List.of("--data-dir", directory.toString(), "--port", Integer.toString(port)));
        if (command.contains("--bootstrap-servers")) {
            kafka = command.get(command.indexOf("--bootstrap-servers") + 1);
        } else {
            int kafkaPort = FreePorts.next();
            kafka = "127.0.0.1:" + kafkaPort;
            whole.addAll(List.of("--kafka-port", Integer.toString(kafkaPort)));
        }
        start();
    }

    /** Starts the same command, again if it has ended. */
    void start() {
        program = new Program(directory.getParent(), environment, whole);
        try {
            awaitOutput("\nReady:");
        } catch (RuntimeException e) {
            program.close();
            throw new AssertionError("It did not get ready: " + program, e);
        }
    }

    static RunningSystem up(Path directory, String... options) {
        return new RunningSystem(
                directory,
                Map.of(),
                Stream.concat(Stream.of(Program.launcher().toString(), "up"), Stream.of(options))
                        .toList());
    }

    /** One system, with one partition, for all tests that do it no harm. Each test uses walls of its own. */
    static RunningSystem shared() {
        return Shared.SYSTEM;
    }

    void awaitOutput(String text) {
        await().atMost(Program.PATIENCE)
                .failFast(() -> !program.handle().isAlive())
                .until(() -> program.out().contains(text));
    }

    void awaitReady() {
        await().atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .until(() -> SERVICES.stream().allMatch(name -> apiOf(name).isReady()));
    }

    /** A service at its own port, not through the dashboard. */
    Api apiOf(String service) {
        return Api.at(listed(service).get("port").asInt());
    }

    /** The process of a service or of {@code kafka}, if it is running. */
    Optional<ProcessHandle> process(String name) {
        long pid = listed(name).get("pid").asLong();
        return program.handle().children().filter(child -> child.pid() == pid).findFirst();
    }

    String log(String name) {
        return Program.read(directory.resolve("logs/" + name + ".log"));
    }

    /** The lines at level ERROR in the services' logs. */
    List<String> errors() {
        return SERVICES.stream()
                .flatMap(name -> log(name).lines())
                .filter(line -> line.contains(" ERROR "))
                .toList();
    }

    TopicReader read(Topic topic) {
        return new TopicReader(Map.of("bootstrap.servers", kafka), topic);
    }

    @Override
    public void close() {
        program.close();
    }

    private JsonNode listed(String name) {
        return Api.parse(Program.read(directory.resolve("processes.json")))
                .valueStream()
                .filter(process -> process.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Started on first use. If it does not start, the other tests fail at once rather than each waiting again. */
    private static final class Shared {
        static final RunningSystem SYSTEM = new RunningSystem(
                Program.newDirectory("shared"),
                // Kafka's own interval is longer than any test waits, so results arrive only if the stages ask to
                // commit.
                Map.of(
                        "WALLFLUX_JAVA_OPTS",
                        Program.QUICK_COMPILER,
                        "KAFKA_STREAMS_COMMIT_INTERVAL_MS",
                        "900000",
                        "KAFKA_STREAMS_PRODUCER_TRANSACTION_TIMEOUT_MS",
                        "900000"),
                List.of(Program.launcher().toString(), "up", "--partitions", "1"));

        static {
            Runtime.getRuntime().addShutdownHook(new Thread(SYSTEM::close));
        }
    }
}
