package io.wallflux.dashboard;

import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.HistoryPage;
import io.wallflux.events.binary.ReadingsCodec;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WallExtent;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Answers queries for stored readings on the real broker, as preprocess-service does, in pages of a day. */
final class HistoryStandIn {
    private static final long HOUR = 3_600_000;

    final Map<String, Readings> readings = new ConcurrentHashMap<>();
    final Map<String, Amendments> amendments = new ConcurrentHashMap<>();
    final Map<String, Map<Channel, List<Instant>>> uncorrected = new ConcurrentHashMap<>();

    /** Pages of readings that start after a wall's time here are unreadable. */
    final Map<String, Instant> damagedAfter = new ConcurrentHashMap<>();

    /** Every wall that was asked about, once for each query. */
    final List<String> asked = new CopyOnWriteArrayList<>();

    /** While set, queries wait for it. */
    volatile CountDownLatch held;

    private final DashboardEnvironment environment;
    private final KafkaConsumer<String, byte[]> consumer;
    private final ExecutorService answering = Executors.newCachedThreadPool();
    private final Thread thread = new Thread(this::run, "history");

    HistoryStandIn(DashboardEnvironment environment, String bootstrapServers) {
        this.environment = environment;
        consumer = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers", bootstrapServers,
                        "auto.offset.reset", "earliest",
                        "allow.auto.create.topics", "false"),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        thread.start();
    }

    void close() {
        consumer.wakeup();
        answering.shutdownNow();
    }

    private void run() {
        try (consumer) {
            String topic = Topics.DEFAULT.name(Topic.READINGS);
            consumer.assign(List.of(new TopicPartition(topic, 0), new TopicPartition(topic, 1)));
            while (true) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    asked.add(record.key());
                    var unused = answering.submit(() -> {
                        if (held != null) {
                            held.await();
                        }
                        ReadingsMessage.Query query = (ReadingsMessage.Query) ReadingsMessage.decode(record.value());
                        environment.publish(Topic.HISTORY, record.key(), answer(record.key(), query));
                        return null;
                    });
                }
            }
        } catch (WakeupException stopping) {
            // The tests have ended.
        }
    }

    private byte[] answer(String wall, ReadingsMessage.Query query) {
        if (!query.hourly() && query.from().isAfter(damagedAfter.getOrDefault(wall, Instant.MAX))) {
            return new byte[] {-1};
        }
        Readings all = readings.getOrDefault(wall, Readings.builder().build());
        Map<Channel, Instant> newest = new EnumMap<>(Channel.class);
        all.withoutWeather()
                .traces()
                .forEach((channel, trace) ->
                        newest.put(channel, Instant.ofEpochMilli(trace.millis()[trace.size() - 1])));
        Settings settings = Settings.DEFAULTS.toBuilder()
                .amendments(amendments.getOrDefault(wall, Amendments.NONE))
                .build();
        WallExtent extent = new WallExtent(
                new StreamSettings(settings, Duration.ofDays(7), Duration.ofHours(1), null),
                all.isEmpty() ? null : all.first(),
                all.isEmpty() ? null : all.last(),
                null,
                newest,
                uncorrected.getOrDefault(wall, Map.of()));
        Readings part = all.between(query.from(), query.to());
        Instant next = null;
        if (query.hourly()) {
            part = hourly(part);
        } else if (!part.isEmpty()
                && Duration.between(part.first(), part.last()).toDays() > 0) {
            next = part.first().plus(Duration.ofDays(1));
            part = part.between(query.from(), next);
        }
        return new HistoryPage(query.id(), extent, next, List.of(ReadingsCodec.encode(part))).encode();
    }

    /** Each hour's last reading stands for its mean. */
    private static Readings hourly(Readings readings) {
        Readings.Builder hours = Readings.builder();
        readings.traces().forEach((channel, trace) -> {
            for (int i = 0; i < trace.size(); i++) {
                hours.add(channel, trace.millis()[i] / HOUR * HOUR, trace.values()[i]);
            }
        });
        return hours.build();
    }
}
