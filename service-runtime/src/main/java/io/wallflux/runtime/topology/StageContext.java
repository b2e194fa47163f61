package io.wallflux.runtime.topology;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.CloudEvents;
import io.wallflux.events.Event;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import java.time.Instant;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** What a {@link StageTopology} writes. Every record is stamped with the time of writing, which retention goes by. */
public final class StageContext {
    /** The reason for bytes that are no message in a known version. */
    public static final String UNREADABLE = "unreadable";

    /** The reason for a readable message on which the work failed. */
    public static final String FAILED = "failed";

    private static final int LONGEST_KEY = 512;

    private final ProcessorContext<String, byte[]> context;
    private final String source;
    private final MeterRegistry meters;

    /** The outlet of a stage that reads the topic with this name. */
    public StageContext(ProcessorContext<String, byte[]> context, String source, MeterRegistry meters) {
        this.context = context;
        this.source = source;
        this.meters = meters;
    }

    /** Whether a record's key can be a wall's id. If not, the record is rejected. */
    public boolean namesAWall(Record<String, byte[]> record) {
        String key = record.key();
        if (key == null || key.isEmpty() || key.length() > LONGEST_KEY || key.indexOf(0) >= 0) {
            reject(null, UNREADABLE, "The record's key is not a wall's id", 1, record.value());
            return false;
        }
        return true;
    }

    /** A record's message; null if it is unreadable, and has been rejected. */
    public <T> @Nullable T read(Record<String, byte[]> record, Function<byte[], T> decoder) {
        String cause = "The record has no value";
        if (record.value() != null) {
            try {
                return decoder.apply(record.value());
            } catch (IllegalArgumentException e) {
                cause = String.valueOf(e.getMessage());
            }
        }
        reject(record.key(), UNREADABLE, cause, 1, record.value());
        return null;
    }

    /** Writes a binary message. */
    public void send(Topic topic, String wall, byte[] message) {
        context.forward(new Record<>(wall, message, context.currentSystemTimeMs()), topic.suffix());
    }

    /** Writes a tombstone. */
    public void delete(Topic topic, String wall) {
        context.forward(new Record<String, byte[]>(wall, null, context.currentSystemTimeMs()), topic.suffix());
    }

    /** Writes a public event, with its headers. */
    public void publish(Topic topic, Event event) {
        byte[] value = Json.write(event);
        context.forward(
                new Record<String, byte[]>(
                        event.wall(), value, context.currentSystemTimeMs(), CloudEvents.headers(event, value)),
                topic.suffix());
    }

    /** Publishes and counts a rejection of this many readings or records. */
    public void reject(@Nullable String wall, String reason, String message, long count, byte @Nullable [] payload) {
        Instant now = Instant.ofEpochMilli(context.currentSystemTimeMs());
        publish(Topic.REJECTED, Rejected.of(wall, now, source, reason, message, count, payload));
        meters.counter("wallflux.rejected", "reason", reason).increment((double) count);
    }
}
