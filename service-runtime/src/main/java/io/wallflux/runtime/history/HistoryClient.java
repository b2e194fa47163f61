package io.wallflux.runtime.history;

import io.wallflux.events.Topics;
import io.wallflux.runtime.kafka.KafkaClients;
import io.wallflux.runtime.kafka.LazyProducer;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Asks preprocess for a wall's stored readings. A query goes down {@code readings}, behind every reading and setting that
 * was confirmed before it, and so its answer on {@code history} includes them, whichever instance holds the wall.
 */
@Singleton
public final class HistoryClient {
    /** Preprocess answers at once unless it is away or catching up. */
    public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(20);

    private final KafkaClients clients;
    private final Topics topics;
    private final LazyProducer producer;

    HistoryClient(KafkaClients clients, Topics topics) {
        this.clients = clients;
        this.topics = topics;
        producer = new LazyProducer(() -> {
            Map<String, Object> settings = clients.producer();
            settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
            settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, USUAL_TIMEOUT.toMillis());
            return settings;
        });
    }

    /**
     * Opens a consumer of its own, so callers must bound how many they have at once. It blocks.
     *
     * @param timeout for each answer, after which a 503 is thrown
     */
    public HistoryReader open(String wall, Duration timeout) {
        Map<String, Object> settings = clients.consumer();
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
        Producer<String, byte[]> shared = producer.get();
        return new HistoryReader(
                wall,
                topics,
                shared,
                new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer()),
                timeout);
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ZERO);
    }
}
