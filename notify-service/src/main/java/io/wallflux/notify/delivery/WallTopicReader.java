package io.wallflux.notify.delivery;

import io.wallflux.events.Topic;
import io.wallflux.events.wall.Wall;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads a topic that is keyed by wall from its start, as far as it goes each time that it is asked. */
public final class WallTopicReader implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(WallTopicReader.class);

    private final KafkaSource kafka;
    private final Topic topic;
    private @Nullable Consumer<String, byte[]> consumer;

    public WallTopicReader(KafkaSource kafka, Topic topic) {
        this.kafka = kafka;
        this.topic = topic;
    }

    /** Hands over each new record's wall and value, which is null for a deletion. One that the handler cannot read is skipped. */
    public void catchUp(BiConsumer<String, byte @Nullable []> handler) {
        if (consumer == null) {
            consumer = kafka.open(topic, null);
        }
        try {
            KafkaSource.readUntil(consumer, consumer.endOffsets(consumer.assignment()), record -> {
                try {
                    handler.accept(Wall.checkId(Objects.requireNonNullElse(record.key(), "")), record.value());
                } catch (IllegalArgumentException unreadable) {
                    LOG.warnf(
                            "Skipped an unreadable record of %s-%d at offset %d",
                            record.topic(), record.partition(), record.offset());
                }
            });
        } catch (RuntimeException e) {
            // Records may have been polled and not handed over, so the next call starts again.
            close();
            throw e;
        }
    }

    @Override
    public void close() {
        if (consumer != null) {
            KafkaSource.close(consumer);
            consumer = null;
        }
    }
}
