package io.wallflux.benchmarks.load;

import io.wallflux.broker.BrokerMain;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A broker and services in a temporary directory, each a process with the JVM settings of {@code wallflux up}. */
final class Site implements AutoCloseable {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(20);
    private static final int POLL_MILLIS = 100;

    final Cluster cluster;

    private final Path directory = Files.createTempDirectory("wallflux-load-");
    private final List<Node> nodes = new CopyOnWriteArrayList<>();
    private final Thread onSignal = new Thread(this::clear);

    Site(int partitions) throws Exception {
        Runtime.getRuntime().addShutdownHook(onSignal);
        int port = FreePorts.next();
        program(
                "kafka",
                "-Xmx512m",
                BrokerMain.class,
                directory.resolve("kafka").toString(),
                "" + port,
                "" + FreePorts.next());
        cluster = new Cluster("127.0.0.1:" + port, partitions);
    }

    List<Node> nodes() {
        return List.copyOf(nodes);
    }

    /** Starts packaged services, and returns them once they are ready. */
    List<Node> services(String... services) throws Exception {
        List<Node> started = new ArrayList<>();
        for (String service : services) {
            started.add(service(service, service, List.of()));
        }
        await(() -> started.stream().allMatch(Node::isReady));
        return started;
    }

    /** Starts an instance of a packaged service, after a prefix such as {@code taskset -c 0}. */
    Node service(String service, String name, List<String> prefix) throws IOException {
        Path jar = Path.of(
                System.getProperty("wallflux.home", ""), service + "-service/target/quarkus-app/quarkus-run.jar");
        int port = FreePorts.next();
        Map<String, String> environment = Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                cluster.servers,
                "QUARKUS_HTTP_HOST",
                "127.0.0.1",
                "QUARKUS_HTTP_PORT",
                "" + port,
                "WALLFLUX_TOPIC_PREFIX",
                Topics.DEFAULT.prefix(),
                "WALLFLUX_STATE_DIR",
                state(name).toString(),
                "WALLFLUX_INSTANCE",
                name,
                // The dashboard needs these to start. No run sends it a request to forward.
                "WALLFLUX_INGEST_URL",
                "http://127.0.0.1:" + port,
                "WALLFLUX_DESIGN_URL",
                "http://127.0.0.1:" + port);
        return start(
                name,
                port,
                prefix,
                List.of("-Xmx384m"),
                List.of("-jar", jar.toAbsolutePath().toString()),
                environment);
    }

    /** Starts a main class of this class path. */
    Node program(String name, String heap, Class<?> main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return start(name, 0, List.of(), List.of(heap), command, Map.of());
    }

    Path state(String name) {
        return directory.resolve("state").resolve(name);
    }

    /** The size of a service's files. RocksDB may remove some while they are counted. */
    long stateBytes(String name) throws IOException {
        try (Stream<Path> files = Files.walk(state(name))) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        } catch (UncheckedIOException removed) {
            return stateBytes(name);
        }
    }

    /** Waits for a condition, and fails if a process ends or it takes very long. */
    void await(Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(LONGEST_WAIT);
        while (!condition.call()) {
            for (Node node : nodes) {
                node.requireAlive();
            }
            if (Instant.now().isAfter(deadline)) {
                throw new IllegalStateException("The run did not get on in " + LONGEST_WAIT.toMinutes() + " minutes");
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    @Override
    public void close() throws IOException {
        cluster.close();
        for (Node node : nodes) {
            Files.readAllLines(node.log()).stream()
                    .filter(line -> line.contains(" ERROR "))
                    .limit(3)
                    .forEach(line -> System.out.println(node.name() + " logged: " + line));
        }
        clear();
        Runtime.getRuntime().removeShutdownHook(onSignal);
    }

    private Node start(
            String name,
            int port,
            List<String> prefix,
            List<String> heap,
            List<String> arguments,
            Map<String, String> environment)
            throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(
                List.of("-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError", "-Xms64m", "-Djava.io.tmpdir=" + directory));
        command.addAll(heap);
        Stream.of(System.getenv().getOrDefault("WALLFLUX_JAVA_OPTS", "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        command.addAll(arguments);
        Path log = directory.resolve(name + ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("MALLOC_ARENA_MAX", "2", "WALLFLUX_SUPERVISED", "true"));
        builder.environment().putAll(environment);
        Node node = new Node(name, builder.start(), port, log);
        nodes.add(node);
        return node;
    }

    private void clear() {
        nodes.forEach(Node::stop);
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            System.err.println("Could not remove " + directory + ": " + e);
        }
    }
}
