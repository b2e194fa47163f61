package io.wallflux.preprocess;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.HistoryPage;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.SegmentsInMemory;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.BoundedRocksDb;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.window.Window;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.test.TestRecord;

/** The preprocessor under a test driver, with a clock that the test moves and stores that survive a restart. */
final class PreprocessDriver implements AutoCloseable {
    static final Instant NOW = Instant.parse("2026-12-01T12:00:00Z");
    static final Instant WINTER = Instant.parse("2026-01-12T00:00:00Z");
    static final PreprocessOptions OPTIONS = new PreprocessOptions() {
        @Override
        public Duration settle() {
            return Duration.ofSeconds(2);
        }

        @Override
        public Duration retention() {
            return Duration.ofDays(400);
        }
    };

    private static final List<String> STORES = List.of(PreprocessTopology.SUMMARIES, PreprocessTopology.CHUNKS);

    final MeterRegistry meters = new SimpleMeterRegistry();
    Instant now = NOW;

    int weeksSent;
    private final SegmentsInMemory segments = new SegmentsInMemory();
    private long windowBytes;
    private final List<TestRecord<String, byte[]>> windows = new ArrayList<>();
    private final Map<String, NavigableMap<Long, WeekMessage>> weeks = new HashMap<>();
    private TopologyTestDriver driver;
    private TestInputTopic<String, byte[]> input;

    PreprocessDriver() {
        this(Map.of());
    }

    PreprocessDriver(Map<String, Map<Bytes, byte[]>> stored) {
        start(stored);
    }

    /** The service's own topology, on RocksDB. */
    static PreprocessDriver onDisk(Path directory) {
        PreprocessDriver service = new PreprocessDriver();
        service.driver.close();
        Properties settings = new Properties();
        settings.setProperty("state.dir", directory.toString());
        settings.setProperty("rocksdb.config.setter", BoundedRocksDb.class.getName());
        service.drive(new PreprocessTopology().topology(Topics.DEFAULT, OPTIONS, service.meters), settings);
        return service;
    }

    /** Three channels whose values depend on the time alone. */
    static Readings readings(Instant from, Duration length, Duration interval) {
        Readings.Builder readings = Readings.builder();
        for (long time = from.toEpochMilli(); time < from.plus(length).toEpochMilli(); time += interval.toMillis()) {
            double day = Math.sin(2 * Math.PI * (time % 86_400_000) / 86_400_000);
            SplittableRandom noise = new SplittableRandom(time);
            readings.add(Channel.T_INT, time, Math.rint(1900 + 50 * day + noise.nextDouble(10)) / 100);
            readings.add(Channel.T_EXT, time, Math.rint(500 + 300 * day + noise.nextDouble(10)) / 100);
            readings.add(Channel.Q_INT, time, Math.rint(3000 - 400 * day + noise.nextDouble(100)) / 100);
        }
        return readings.build();
    }

    /** Every five minutes. */
    static Readings days(Instant from, int days) {
        return readings(from, Duration.ofDays(days), Duration.ofMinutes(5));
    }

    static Readings row(Instant time) {
        return readings(time, Duration.ofMillis(1), Duration.ofMinutes(1));
    }

    static Readings one(Channel channel, Instant time, double value) {
        return Readings.builder().add(channel, time.toEpochMilli(), value).build();
    }

    void send(String wall, Readings readings) {
        ReadingsMessage.Batch.split(readings).forEach(batch -> send(wall, batch));
    }

    void send(String wall, ReadingsMessage message) {
        send(wall, message.encode(), now);
    }

    void send(String wall, byte[] value, Instant timestamp) {
        input.pipeInput(wall, value, timestamp);
    }

    void pass(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    /** Long enough for an upload's last window, which may take many ticks. */
    void settle() {
        pass(Duration.ofSeconds(3));
        double before;
        do {
            before = meters.counter("wallflux.windows").count() + weekCount();
            pass(Duration.ofMillis(500));
        } while (meters.counter("wallflux.windows").count() + weekCount() > before);
    }

    private int weekCount() {
        read();
        return weeksSent;
    }

    /** Sends a row each minute of the wall's time, with a pause after each. */
    void stream(String wall, Instant from, int minutes, Duration pause) {
        for (int minute = 0; minute < minutes; minute++) {
            send(wall, row(from.plus(Duration.ofMinutes(minute))));
            pass(pause);
        }
    }

    /** What has come out since the last call, but for the weeks. */
    List<TestRecord<String, byte[]>> output(Topic topic) {
        if (topic != Topic.WINDOWS) {
            return records(topic);
        }
        read();
        List<TestRecord<String, byte[]>> since = List.copyOf(windows);
        windows.clear();
        return since;
    }

    /** The weeks that a monitor would now hold of a wall. */
    NavigableMap<Long, WeekMessage> weeks(String wall) {
        read();
        return weeks.computeIfAbsent(wall, unused -> new TreeMap<>());
    }

    /** All of a span, page by page. */
    Readings stored(String wall, Instant from, Instant to, boolean hourly) {
        List<Readings> parts = new ArrayList<>();
        for (Instant next = from; next != null; ) {
            HistoryPage page = query(wall, next, to, hourly);
            parts.add(page.readings());
            next = page.next();
        }
        return Traces.joined(parts);
    }

    HistoryPage query(String wall, Instant from, Instant to, boolean hourly) {
        send(wall, new ReadingsMessage.Query("q", from, to, hourly));
        return HistoryPage.decode(records(Topic.HISTORY).get(0).value());
    }

    /** The size of all values on the topic of windows so far. */
    long windowBytes() {
        read();
        return windowBytes;
    }

    List<byte[]> segments(String wall) {
        read();
        return segments.of(wall).between(0, Integer.MAX_VALUE);
    }

    private void read() {
        for (TestRecord<String, byte[]> record : records(Topic.WINDOWS)) {
            String wall = WeekMessage.wallOf(record.key());
            windowBytes += record.value() == null ? 0 : record.value().length;
            if (segments.accept(record.key(), record.value())) {
                continue;
            }
            if (wall.equals(record.key())) {
                // A later window may replace the segments, so each is put together as it comes.
                byte[] whole = record.value() == null
                        ? null
                        : WindowMessage.decode(record.value(), segments.of(wall))
                                .encode();
                windows.add(new TestRecord<>(wall, whole, record.headers(), record.timestamp()));
                continue;
            }
            weeksSent++;
            long week = Long.parseLong(record.key().substring(wall.length() + 1));
            NavigableMap<Long, WeekMessage> own = weeks.computeIfAbsent(wall, unused -> new TreeMap<>());
            own.remove(week);
            if (record.value() != null) {
                WeekMessage message = WeekMessage.decode(record.value());
                own.subMap(message.since(), message.last() ? Long.MAX_VALUE : week)
                        .clear();
                own.put(week, message);
            }
        }
    }

    private List<TestRecord<String, byte[]>> records(Topic topic) {
        return driver.createOutputTopic(
                        Topics.DEFAULT.name(topic),
                        Serdes.String().deserializer(),
                        Serdes.ByteArray().deserializer())
                .readRecordsToList();
    }

    List<Window> windows() {
        return output(Topic.WINDOWS).stream()
                .map(record -> WindowMessage.decode(record.value()).window())
                .toList();
    }

    Window lastWindow() {
        List<Window> windows = windows();
        return windows.get(windows.size() - 1);
    }

    List<Rejected> rejected() {
        return output(Topic.REJECTED).stream()
                .map(record -> Json.read(record.value(), Rejected.class))
                .toList();
    }

    /** The keys that a store {@link #onDisk} has written to its changelog since the last call. */
    Set<Bytes> logged(String store) {
        String changelog = driver.producedTopicNames().stream()
                .filter(topic -> topic.endsWith("-" + store + "-changelog"))
                .findFirst()
                .orElseThrow();
        return driver.createOutputTopic(
                        changelog,
                        Serdes.Bytes().deserializer(),
                        Serdes.ByteArray().deserializer())
                .readKeyValuesToMap()
                .keySet();
    }

    Map<Bytes, byte[]> stored(String store) {
        Map<Bytes, byte[]> all = new TreeMap<>();
        try (KeyValueIterator<Bytes, byte[]> entries =
                driver.<Bytes, byte[]>getKeyValueStore(store).all()) {
            entries.forEachRemaining(entry -> all.put(entry.key, entry.value));
        }
        return all;
    }

    /** Keeps only the stores. Windows that were not read are lost. */
    void restartAfter(Duration downtime) {
        output(Topic.WINDOWS);
        Map<String, Map<Bytes, byte[]>> stored = new HashMap<>();
        STORES.forEach(store -> stored.put(store, stored(store)));
        driver.close();
        now = now.plus(downtime);
        start(stored);
    }

    @Override
    public void close() {
        driver.close();
    }

    private void start(Map<String, Map<Bytes, byte[]>> stored) {
        List<StoreBuilder<?>> stores = new ArrayList<>();
        STORES.forEach(name -> stores.add(
                Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
                        .withLoggingDisabled()));
        drive(
                StageTopology.of(
                        Topics.DEFAULT,
                        Topic.READINGS,
                        List.of(Topic.WINDOWS, Topic.HISTORY),
                        stores,
                        meters,
                        stage -> restored(stage, stored)),
                new Properties());
    }

    private Preprocessor restored(StageContext stage, Map<String, Map<Bytes, byte[]>> stored) {
        stored.forEach((name, entries) -> entries.forEach(stage.store(name)::put));
        return new Preprocessor(stage, OPTIONS, meters);
    }

    private void drive(Topology topology, Properties settings) {
        driver = new TopologyTestDriver(topology, settings, now);
        input = driver.createInputTopic(
                Topics.DEFAULT.name(Topic.READINGS),
                Serdes.String().serializer(),
                Serdes.ByteArray().serializer());
    }
}
