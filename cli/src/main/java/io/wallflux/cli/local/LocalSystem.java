package io.wallflux.cli.local;

import io.wallflux.broker.FreePorts;
import io.wallflux.cli.CommandFailure;
import io.wallflux.events.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Starts the broker and the services, starts again any that dies, and stops them all on a signal or on closing. */
final class LocalSystem implements AutoCloseable {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(250);
    private static final Duration REMINDER_INTERVAL = Duration.ofSeconds(15);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);
    private static final int MOST_FAILED_STARTS = 3;

    private final LocalOptions options;
    private final DataDirectory directory;
    private final PrintWriter out;
    private final Map<SupervisedProcess, Instant> restarts = new HashMap<>();
    private final Thread onSignal = new Thread(this::stopAndExit, "stop");
    private List<SupervisedProcess> children = List.of();
    private boolean starting = true;
    private boolean stopped;
    private boolean full;

    LocalSystem(LocalOptions options, DataDirectory directory, PrintWriter out) {
        this.options = options;
        this.directory = directory;
        this.out = out;
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    URI address() {
        return URI.create("http://127.0.0.1:" + options.port);
    }

    /** Returns once every process is ready. */
    void start() throws IOException, InterruptedException {
        start(Map.of());
    }

    /** The same, with variables for the services that count unless the user has set them. */
    void start(Map<String, String> defaults) throws IOException, InterruptedException {
        options.check();
        Instant begun = Instant.now();
        List<SupervisedProcess> waiting = new ArrayList<>(launch(defaults));
        Instant reminder = begun.plus(REMINDER_INTERVAL);
        while (!waiting.isEmpty()) {
            Thread.sleep(POLL_INTERVAL.toMillis());
            restartExited();
            for (SupervisedProcess child : List.copyOf(waiting)) {
                if (child.isReady()) {
                    waiting.remove(child);
                    long seconds = Duration.between(begun, Instant.now()).toSeconds();
                    out.printf(Locale.ROOT, "  %-10s is ready after %d s%n", child.name(), seconds);
                }
            }
            if (!waiting.isEmpty() && Instant.now().isAfter(reminder)) {
                out.println("  still waiting for "
                        + waiting.stream().map(SupervisedProcess::name).collect(Collectors.joining(", "))
                        + (options.bootstrapServers == null ? "" : "; is Kafka reachable at " + options.kafka() + "?"));
                reminder = Instant.now().plus(REMINDER_INTERVAL);
            }
        }
        starting = false;
        if (options.hasPartitions()) {
            int found = ProcessFactory.partitionsSeenBy(options.port);
            if (found != options.partitions) {
                out.println("--partitions " + options.partitions
                        + " is ignored: the topics exist already, and keep their " + found + ".");
            }
        }
    }

    void announce() {
        out.println("Ready: " + address() + " (Kafka at " + options.kafka() + "; Ctrl-C stops)");
    }

    /** Keeps the processes running until this one is told to stop. */
    void supervise() throws IOException, InterruptedException {
        while (restartExited()) {
            Thread.sleep(POLL_INTERVAL.toMillis());
        }
    }

    @Override
    public void close() throws IOException {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException alreadyExiting) {
            // The hook ends the process.
        }
    }

    private synchronized List<SupervisedProcess> launch(Map<String, String> defaults) throws IOException {
        if (!stopped) {
            children = createProcesses(defaults);
            out.println("Starting " + (options.bootstrapServers == null ? "Kafka and " : "")
                    + "the services. Data and logs are in " + directory.root());
            for (SupervisedProcess child : children) {
                child.start();
            }
            listProcesses();
        }
        return children;
    }

    private List<SupervisedProcess> createProcesses(Map<String, String> defaults) {
        ProcessFactory factory = new ProcessFactory(ProcessFactory.home(), directory, options.kafka());
        List<SupervisedProcess> processes = new ArrayList<>();
        if (options.bootstrapServers == null) {
            processes.add(factory.broker(options.kafkaPort));
        }
        Map<String, Integer> ports = new LinkedHashMap<>();
        List.of("ingest", "preprocess", "inference", "design").forEach(name -> ports.put(name, otherPort()));
        ports.put("dashboard", options.port);
        if (hasDestination()) {
            ports.put("notify", otherPort());
        }
        // The same for a directory on every start, and different for two directories on one cluster.
        String instance = Integer.toHexString(directory.root().toString().hashCode());
        Map<String, String> settings = new HashMap<>(defaults);
        settings.keySet().removeAll(System.getenv().keySet());
        settings.putAll(Map.of(
                "WALLFLUX_INSTANCE", "local-" + instance,
                "WALLFLUX_PARTITIONS", Integer.toString(options.partitions),
                "WALLFLUX_INGEST_URL", "http://127.0.0.1:" + ports.get("ingest"),
                "WALLFLUX_DESIGN_URL", "http://127.0.0.1:" + ports.get("design")));
        ports.forEach(
                (name, port) -> processes.add(factory.service(name, name, port, ProcessFactory.heap(name), settings)));
        return List.copyOf(processes);
    }

    /** Any of notify's variables counts, so that it can refuse one that is misspelt or lacks its URL. */
    private static boolean hasDestination() {
        return System.getenv().entrySet().stream()
                .anyMatch(variable -> variable.getKey().startsWith("WALLFLUX_NOTIFY_")
                        && !variable.getValue().isBlank());
    }

    private int otherPort() {
        int port = FreePorts.next();
        return port == options.port || port == options.kafkaPort ? otherPort() : port;
    }

    /** Returns false once the system is stopping. */
    private synchronized boolean restartExited() throws IOException {
        for (SupervisedProcess child : children) {
            if (stopped || child.isAlive()) {
                continue;
            }
            Instant due = restarts.get(child);
            if (due == null) {
                SupervisedProcess.Exit exit = child.recordExit();
                if (starting && exit.failuresInARow() >= MOST_FAILED_STARTS && !directory.isFull()) {
                    throw new CommandFailure(
                            child.name() + " does not start. The end of " + child.log() + ":\n" + child.logTail());
                }
                out.println(
                        child.name() + " ended with status " + exit.status() + "; restarting it. See " + child.log());
                restarts.put(child, exit.restartAt());
            } else if (hasRoom() && !Instant.now().isBefore(due)) {
                restart(child);
            }
        }
        return !stopped;
    }

    /** Says so when the disk has become full, and when there is room again. */
    private boolean hasRoom() throws IOException {
        boolean wasFull = full;
        full = directory.isFull();
        if (full != wasFull) {
            out.println(
                    full
                            ? "The disk of " + directory.root() + " is full. Make room, and Wallflux goes on by itself."
                            : "There is room on the disk again.");
        }
        return !full;
    }

    private void restart(SupervisedProcess child) throws IOException {
        try {
            child.start();
            restarts.remove(child);
            listProcesses();
        } catch (IOException e) {
            // The disk may have filled up since it was looked at.
            if (hasRoom()) {
                throw e;
            }
        }
    }

    private void listProcesses() throws IOException {
        Path next = directory.processes().resolveSibling("processes.next");
        Files.write(
                next,
                Json.write(children.stream().map(SupervisedProcess::describe).toList()));
        Files.move(next, directory.processes(), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Stops the services first, which need the broker to commit their last work. */
    private synchronized void stop() throws IOException {
        if (stopped) {
            return;
        }
        stopped = true;
        try {
            if (!children.isEmpty()) {
                out.println("Stopping.");
                stopAll(children.stream()
                        .filter(child -> !child.name().equals(ProcessFactory.BROKER))
                        .toList());
                stopAll(children);
                out.println(directory.isTemporary() ? "Stopped." : "Stopped. The data stay in " + directory.root());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            directory.close();
        }
    }

    private static void stopAll(List<SupervisedProcess> group) throws InterruptedException {
        group.forEach(SupervisedProcess::askToStop);
        Instant deadline = Instant.now().plus(STOP_TIMEOUT);
        for (SupervisedProcess child : group) {
            child.awaitStop(deadline);
        }
    }

    /** A signal is the usual way to end, so it gives status 0 rather than the JVM's 130 or 143. */
    private void stopAndExit() {
        int status = 0;
        try {
            stop();
        } catch (IOException e) {
            out.println("Could not tidy " + directory.root() + ": " + e);
            status = 1;
        }
        Runtime.getRuntime().halt(status);
    }
}
