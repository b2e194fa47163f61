package io.wallflux.preprocess;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.BoundedRocksDb;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.window.Window;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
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
            return Duration.ofDays(60);
        }
    };

    private static final List<String> STORES = List.of(PreprocessTopology.SUMMARIES, PreprocessTopology.CHUNKS);

    final MeterRegistry meters = new SimpleMeterRegistry();
    Instant now = NOW;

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

    /** Long enough for an upload's window. */
    void settle() {
        pass(Duration.ofSeconds(3));
    }

    /** Sends a row each minute of the wall's time, with a pause after each. */
    void stream(String wall, Instant from, int minutes, Duration pause) {
        for (int minute = 0; minute < minutes; minute++) {
            send(wall, row(from.plus(Duration.ofMinutes(minute))));
            pass(pause);
        }
    }

    /** What has come out since the last call. */
    List<TestRecord<String, byte[]>> output(Topic topic) {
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

    Map<Bytes, byte[]> stored(String store) {
        Map<Bytes, byte[]> all = new TreeMap<>();
        try (KeyValueIterator<Bytes, byte[]> entries =
                driver.<Bytes, byte[]>getKeyValueStore(store).all()) {
            entries.forEachRemaining(entry -> all.put(entry.key, entry.value));
        }
        return all;
    }

    /** Keeps only the stores. Output that was not read is lost. */
    void restartAfter(Duration downtime) {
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
                        List.of(Topic.WINDOWS),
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
