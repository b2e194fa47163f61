package io.wallflux.dashboard.following;

import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.SegmentedWindow;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.kafka.KafkaClients;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a wall's newest fit from its topic when someone asks for it. Few are ever looked at, so only their offsets
 * are stored, and the segments that they rest on.
 */
@Singleton
public final class FitFetcher {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final int MOST_ATTEMPTS = 10;

    private final DashboardStore store;
    private final KafkaClients clients;
    private final String topic;
    private final Lock consumerLock = new ReentrantLock(true);
    private @Nullable Consumer<byte[], byte[]> consumer;

    FitFetcher(DashboardStore store, KafkaClients clients, Topics topics) {
        this.store = store;
        this.clients = clients;
        topic = topics.name(Topic.FITS);
    }

    /** The fit, or nothing before the first. Throws a 503 if Kafka does not give it. */
    public Optional<FitMessage> newest(String wall) {
        for (int attempt = 1; ; attempt++) {
            try {
                return store.get(KeySpace.FITS, wall, StoreEntry.at())
                        .map(entry -> fetchExclusively(Json.read(entry.content(), Location.class)))
                        .map(bytes -> FitMessage.decode(bytes, (first, last) -> segments(wall, first, last)));
            } catch (SegmentedWindow.MissingSegments missing) {
                // A new fit's segments are read just before it is.
                if (attempt == MOST_ATTEMPTS) {
                    throw Problem.unavailable(missing.getMessage() + ".");
                }
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }

    private List<byte[]> segments(String wall, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(number -> store.get(KeySpace.SEGMENTS, wall, StoreEntry.at(number)))
                .flatMap(Optional::stream)
                .map(StoreEntry::content)
                .toList();
    }

    @PreDestroy
    void close() {
        consumerLock.lock();
        try {
            if (consumer != null) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        } finally {
            consumerLock.unlock();
        }
    }

    private byte[] fetchExclusively(Location location) {
        try {
            if (consumerLock.tryLock(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    return fetch(location);
                } finally {
                    consumerLock.unlock();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (KafkaException e) {
            throw Problem.unavailable(
                    "Kafka did not give the wall's window: " + e.getClass().getSimpleName());
        }
        throw unavailable();
    }

    private byte[] fetch(Location location) {
        if (consumer == null) {
            Map<String, Object> settings = clients.consumer();
            // The broker sends at least one batch, however small the limit.
            settings.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 1);
            settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
            consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }
        TopicPartition partition = new TopicPartition(topic, location.partition());
        consumer.assign(List.of(partition));
        consumer.seek(partition, location.offset());
        Instant deadline = Instant.now().plus(TIMEOUT);
        while (Instant.now().isBefore(deadline)) {
            List<ConsumerRecord<byte[], byte[]>> records = consumer.poll(POLL).records(partition);
            if (!records.isEmpty()) {
                if (records.get(0).offset() != location.offset()) {
                    throw Problem.unavailable("The wall's window has been replaced on its topic.");
                }
                return records.get(0).value();
            }
        }
        throw unavailable();
    }

    private static Problem unavailable() {
        return Problem.unavailable("Kafka did not give the wall's window in time.");
    }

    record Location(int partition, long offset) {}
}
