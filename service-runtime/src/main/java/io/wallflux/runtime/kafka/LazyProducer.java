package io.wallflux.runtime.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** A producer that is made when it is first used, since making one fails while the broker's name cannot be resolved. */
public final class LazyProducer {
    private final Supplier<Map<String, Object>> settings;
    private @Nullable Producer<String, byte[]> producer;

    public LazyProducer(Supplier<Map<String, Object>> settings) {
        this.settings = settings;
    }

    public synchronized Producer<String, byte[]> get() {
        if (producer == null) {
            producer = new KafkaProducer<>(settings.get(), new StringSerializer(), new ByteArraySerializer());
        }
        return producer;
    }

    public synchronized void close(Duration timeout) {
        if (producer != null) {
            producer.close(timeout);
        }
    }
}
