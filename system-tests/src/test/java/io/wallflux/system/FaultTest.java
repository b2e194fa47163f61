package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wallflux.cli.local.DataDirectory;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.thermal.monitoring.Hours;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Faults under steady traffic. The short run has each kind once. {@code -Dwallflux.kills=N} adds that many kills,
 * chosen and timed by {@code -Dwallflux.seed}. The stores get so little memory that they are flushed to disk all the time.
 */
@MostlyWaits
class FaultTest {
    private static final int KILLS = Integer.getInteger("wallflux.kills", 0);
    private static final long SEED = Long.getLong("wallflux.seed", 1);
    private static final List<String> PROCESSES =
            Stream.concat(RunningSystem.SERVICES.stream(), Stream.of("kafka")).toList();

    private static final List<String> STATEFUL = List.of("preprocess", "inference", "design");

    private RunningSystem system;
    private Traffic traffic;
    private final LongHistory history = LongHistory.of("backfilled", 180);
    private final List<SimulatedWall> denseWalls = new ArrayList<>();
    private int kills;

    @Test
    void nothingAcknowledgedIsLostAndNothingComesTwice() throws Exception {
        system = new RunningSystem(
                Program.newDirectory("faults"),
                Map.of(
                        "WALLFLUX_JAVA_OPTS_PREPROCESS", "-Dwallflux.store-megabytes=10",
                        "WALLFLUX_JAVA_OPTS_INFERENCE", "-Dwallflux.store-megabytes=4",
                        "WALLFLUX_JAVA_OPTS_DESIGN", "-Dwallflux.store-megabytes=4"),
                List.of(Program.launcher().toString(), "up"));
        traffic = new Traffic(system, Duration.ofDays(30L + KILLS));
        try {
            traffic.awaitProgress();
            writeUnreadableBytesToEveryTopic();
            killAtFlushes();
            killEachServiceDuringABackfillOrACorrection();
            traffic.awaitProgress();
            addAndRemoveInstances();
            loseTheBrokerForAWhile();
            killAtRandom();
            killDuringRestores();
            killEverythingAndDeleteTheState();
            traffic.stop();

            denseWalls.forEach(wall -> Audit.assertExported(system.api, wall, wall.size()));
            assertThat(system.log("preprocess"))
                    .containsPattern("Restoring \\S+readings-changelog-0: up to [1-9]\\d* records")
                    .containsPattern("Restored \\S+readings-changelog-0: [1-9]\\d* records in");
            System.out.println("Faults: " + kills + " kills, seed " + SEED + ": " + Audit.check(system, traffic));

            auditTheHistory();
            killTheSupervisorAlone();
        } finally {
            traffic.abandon();
            system.close();
        }
    }

    private void writeUnreadableBytesToEveryTopic() {
        byte[] bytes = {(byte) 0xff, 0, '{', (byte) 0xfe};
        try (TopicWriter writer = new TopicWriter(system.kafka);
                TopicReader rejected = system.read(Topic.REJECTED)) {
            List<Topic> inputs = List.of(Topic.SENSORS, Topic.READINGS, Topic.WINDOWS, Topic.FITS);
            inputs.forEach(topic -> writer.write(topic, "unreadable", List.of(bytes)));
            for (Topic topic : inputs) {
                rejected.awaitAny(event -> event.get("source").asText().equals(Topics.DEFAULT.name(topic))
                        && event.get("payload_base64").asText().equals("/wB7/g=="));
            }
            EnumSet.complementOf(EnumSet.copyOf(inputs))
                    .forEach(topic -> writer.write(topic, "unreadable", List.of(bytes)));
        }
        traffic.awaitProgress();
        assertThat(system.program.out()).doesNotContain("restarting");
        assertThat(system.errors()).isEmpty();
    }

    /**
     * Kills each stream service just as a store has been flushed in the middle of an upload, which leaves writes on disk
     * that were never committed. Each has been restarted cleanly first, so that it began from a checkpoint of its stores.
     */
    private void killAtFlushes() throws Exception {
        List<ProcessHandle> stopped = STATEFUL.stream().map(this::running).toList();
        stopped.forEach(ProcessHandle::destroy);
        awaitGone(stopped);
        traffic.awaitProgress();

        List<SimulatedWall> walls = IntStream.range(0, 6)
                .mapToObj(i -> SimulatedWall.dense("dense." + (denseWalls.size() + i)))
                .toList();
        denseWalls.addAll(walls);
        List<String> uploads =
                walls.stream().map(wall -> wall.json(0, wall.size())).toList();
        killEachAtItsNextFlush(() -> {
            for (int i = 0; i < walls.size(); i++) {
                Traffic.post(system.api, walls.get(i).id(), uploads.get(i));
            }
            return null;
        });
        traffic.awaitProgress();
    }

    /** Preprocess's summaries are flushed often, so only a flush of its readings counts. */
    private void killEachAtItsNextFlush(Callable<Void> meanwhile) throws Exception {
        List<Callable<Void>> tasks = new ArrayList<>(List.of(meanwhile));
        for (String name : STATEFUL) {
            ProcessHandle process = running(name);
            StoreFlushes flushes = new StoreFlushes(
                    system.directory.resolve("state/" + name), name.equals("preprocess") ? "readings" : ".*");
            tasks.add(() -> {
                flushes.awaitNext();
                process.destroyForcibly();
                awaitGone(List.of(process));
                return null;
            });
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Void> task : threads.invokeAll(tasks)) {
                task.get();
            }
        } finally {
            threads.shutdownNow();
        }
        kills += STATEFUL.size();
    }

    /** The history goes to the monitor a few weeks to a tick, so a kill at its first week lands before its last. */
    private void killEachServiceDuringABackfillOrACorrection() {
        int recent = history.wall().size() - 7 * LongHistory.ROWS_PER_DAY;
        long firstWeek = Hours.week(Hours.of(history.wall().time(0)));
        try (TopicReader windows = system.read(Topic.WINDOWS)) {
            history.send(system.api, recent, history.wall().size());
            history.send(system.api, 0, recent);
            awaitWeek(windows, firstWeek, week -> true);
            List.of("preprocess", "inference", "ingest").forEach(this::kill);

            history.correct(system.api, 0.8);
            awaitWeek(
                    windows,
                    firstWeek,
                    week -> !week.streamSettings()
                            .settings()
                            .amendments()
                            .corrections()
                            .isEmpty());
            List.of("preprocess", "inference", "design", "dashboard").forEach(this::kill);
        }
    }

    private void awaitWeek(TopicReader windows, long week, Predicate<WeekMessage> condition) {
        String key = WeekMessage.key(history.wall().id(), week);
        await().atMost(Program.PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(20))
                .until(() -> windows.all().stream()
                        .anyMatch(record ->
                                key.equals(record.key()) && condition.test(WeekMessage.decode(record.value()))));
    }

    private void auditTheHistory() {
        LongHistory undisturbed = history.as("undisturbed");
        undisturbed.correct(system.api, 0.8);
        undisturbed.send(system.api, 0, history.wall().size());
        history.assertEndsAs(undisturbed, system);
        Audit.assertExported(system.api, history.wall(), history.wall().size());
    }

    /** The second inference is given the first one's name by mistake, so the broker turns the first one's thread away. */
    private void addAndRemoveInstances() {
        Path directory = Program.newDirectory("added");
        Map<String, String> settings = Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", system.kafka, "KAFKA_STREAMS_MAIN_CONSUMER_SESSION_TIMEOUT_MS", "6000");
        Map<String, String> sameName = new HashMap<>(settings);
        sameName.put(
                "WALLFLUX_INSTANCE",
                "local-" + Integer.toHexString(system.directory.toString().hashCode()));
        try (Service preprocess = new Service("preprocess", directory, settings);
                Service inference = new Service("inference", directory, sameName)) {
            preprocess.awaitReady();
            inference.awaitReady();
            traffic.awaitProgress();
        }
        await().atMost(Program.PATIENCE).until(system.apiOf("inference")::isReady);
        assertThat(system.apiOf("inference").get("/q/metrics").body())
                .contains("wallflux_stream_threads_replaced_total 1.0");
    }

    /** Stopped rather than killed at first, so that the supervisor does not bring it back. */
    private void loseTheBrokerForAWhile() {
        long broker = system.process("kafka").orElseThrow().pid();
        Program.run("sh", "-c", "kill -STOP " + broker).succeeded();
        // On a busy machine the broker may go on answering for a moment after the signal.
        await().atMost(Program.PATIENCE)
                .until(() -> Program.run("ps", "-o", "state=", "-p", broker)
                        .succeeded()
                        .out()
                        .startsWith("T"));
        Api.Reply reply = system.api.send(
                "POST", "/api/v1/walls/late/readings", "{\"time\":\"2024-01-01T00:00:00Z\",\"t_int\":20}");
        kill("kafka");

        assertThat(reply.status()).isEqualTo(503);
        assertThat(reply.header("Retry-After")).matches("\\d+");
        traffic.awaitProgress();
    }

    /** Kills also land on processes that are still starting or restoring. */
    private void killAtRandom() throws Exception {
        Random random = new Random(SEED);
        for (int i = 1; i <= KILLS; i++) {
            kill(PROCESSES.get(random.nextInt(PROCESSES.size())));
            Thread.sleep(random.nextInt(5000));
            if (i % 5 == 0) {
                traffic.awaitProgress();
                // So that the next kills may land in a correction. The last is the right one.
                history.correct(system.api, i + 5 > KILLS ? 0.8 : 0.5 + random.nextDouble());
                System.out.println("Faults: " + i + " of " + KILLS + " random kills");
            }
            if (i % 20 == 0) {
                killAtFlushes();
                killDuringRestores();
            }
        }
    }

    /** A service that starts with no state writes nothing but what it restores, so its first flush is part of the restore. */
    private void killDuringRestores() throws Exception {
        for (String name : STATEFUL) {
            kill(name);
            DataDirectory.delete(system.directory.resolve("state/" + name));
        }
        killEachAtItsNextFlush(() -> null);
        traffic.awaitProgress();
    }

    private void killEverythingAndDeleteTheState() throws IOException {
        List<ProcessHandle> all = Stream.concat(
                        Stream.of(system.program.handle()),
                        system.program.handle().children())
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        kills += all.size();
        awaitGone(all);
        DataDirectory.delete(system.directory.resolve("state"));
        system.start();
        traffic.awaitProgress();
    }

    private void killTheSupervisorAlone() {
        List<ProcessHandle> children = system.program.handle().children().toList();
        system.program.handle().destroyForcibly();

        assertThat(children).hasSize(PROCESSES.size());
        awaitGone(children);
    }

    private void kill(String name) {
        ProcessHandle process = running(name);
        process.destroyForcibly();
        awaitGone(List.of(process));
        kills++;
    }

    private ProcessHandle running(String name) {
        return await().atMost(Program.PATIENCE)
                .until(() -> system.process(name), Optional::isPresent)
                .orElseThrow();
    }

    /** An orphan that has ended counts as alive until it is reaped, but has no command any more. */
    private static void awaitGone(List<ProcessHandle> processes) {
        await().atMost(Program.PATIENCE)
                .until(() -> processes.stream()
                        .allMatch(process ->
                                !process.isAlive() || process.info().command().isEmpty()));
    }
}
