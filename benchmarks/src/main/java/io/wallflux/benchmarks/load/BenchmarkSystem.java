package io.wallflux.benchmarks.load;

import io.wallflux.broker.FreePorts;
import io.wallflux.cli.local.DataDirectory;
import io.wallflux.cli.local.ProcessFactory;
import io.wallflux.cli.local.SupervisedProcess;
import io.wallflux.events.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A broker and services in a temporary directory, each started as {@code wallflux up} starts it. */
final class BenchmarkSystem implements AutoCloseable {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(45);
    private static final int POLL_MILLIS = 100;
    private static final int LONGEST_POLL_MILLIS = 2000;

    final BrokerClients kafka;

    private final DataDirectory directory = DataDirectory.temporary("wallflux-load-");
    private final ProcessFactory factory;
    private final int inferenceThreads;
    private final List<MeasuredProcess> processes = new CopyOnWriteArrayList<>();
    private final Thread onSignal = new Thread(this::killAndDelete);

    BenchmarkSystem(int partitions) throws Exception {
        this(ProcessFactory.home(), partitions, 1);
    }

    /**
     * @param home the checkout or archive whose services are run
     * @param inferenceThreads in each instance of that service
     */
    BenchmarkSystem(Path home, int partitions, int inferenceThreads) throws Exception {
        this.inferenceThreads = inferenceThreads;
        Runtime.getRuntime().addShutdownHook(onSignal);
        int port = FreePorts.next();
        factory = new ProcessFactory(home, directory, "127.0.0.1:" + port);
        start(factory.broker(port), port);
        kafka = new BrokerClients("127.0.0.1:" + port, partitions);
    }

    List<MeasuredProcess> processes() {
        return List.copyOf(processes);
    }

    /** Starts packaged services, and returns them once they are ready. */
    List<MeasuredProcess> services(String... services) throws Exception {
        List<MeasuredProcess> started = new ArrayList<>();
        for (String service : services) {
            started.add(service(service, service, ProcessFactory.heap(service)));
        }
        await(() -> started.stream().allMatch(process -> process.supervised().isReady()));
        return started;
    }

    /** Starts an instance of a packaged service, under a command such as {@code taskset -c 0} if one is given. */
    MeasuredProcess service(String service, String name, String heap, String... command) throws IOException {
        int port = FreePorts.next();
        // No run sends the dashboard a request to forward, so its own address stands in for the other services'.
        String address = "http://127.0.0.1:" + port;
        Map<String, String> settings = Map.of(
                "WALLFLUX_TOPIC_PREFIX", Topics.DEFAULT.prefix(),
                "WALLFLUX_INSTANCE", name,
                "KAFKA_STREAMS_NUM_STREAM_THREADS",
                        Integer.toString(service.equals("inference") ? inferenceThreads : 1),
                "WALLFLUX_INGEST_URL", address,
                "WALLFLUX_DESIGN_URL", address);
        return start(factory.service(service, name, port, heap, settings).under(command), port);
    }

    /** Starts a main class of this class path. */
    void program(String name, Class<?> main, String... arguments) throws IOException {
        start(factory.program(name, main, arguments), 0);
    }

    Path state(String name) {
        return directory.state(name);
    }

    /** The size of a service's files. RocksDB may remove some while they are counted. */
    long stateBytes(String name) throws IOException {
        try (Stream<Path> files = Files.walk(state(name))) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        } catch (UncheckedIOException removed) {
            return stateBytes(name);
        }
    }

    /** Waits for a condition, looking less often as time passes, and fails if a process ends or it takes very long. */
    void await(Callable<Boolean> condition) throws Exception {
        Instant begun = Instant.now();
        Instant deadline = begun.plus(LONGEST_WAIT);
        while (!condition.call()) {
            for (MeasuredProcess process : processes) {
                process.requireAlive();
            }
            if (Instant.now().isAfter(deadline)) {
                throw new IllegalStateException("The run made no progress in " + LONGEST_WAIT.toMinutes() + " minutes");
            }
            Thread.sleep(Math.min(
                    LONGEST_POLL_MILLIS,
                    POLL_MILLIS + Duration.between(begun, Instant.now()).toMillis() / 100));
        }
    }

    @Override
    public void close() throws IOException {
        kafka.close();
        for (MeasuredProcess process : processes) {
            Files.readAllLines(process.supervised().log()).stream()
                    .filter(line -> line.contains(" ERROR "))
                    .limit(3)
                    .forEach(line -> System.out.println(process.name() + " logged: " + line));
        }
        killAndDelete();
        Runtime.getRuntime().removeShutdownHook(onSignal);
    }

    private MeasuredProcess start(SupervisedProcess process, int port) throws IOException {
        process.start();
        MeasuredProcess measured = new MeasuredProcess(process, port);
        processes.add(measured);
        return measured;
    }

    private void killAndDelete() {
        try (directory) {
            for (MeasuredProcess process : processes) {
                process.supervised().awaitStop(Instant.now());
            }
        } catch (IOException | InterruptedException e) {
            System.err.println("Could not remove the run's directory: " + e);
        }
    }
}
