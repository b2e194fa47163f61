package io.wallflux.runtime.topology;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.CloudEvents;
import io.wallflux.events.Event;
import io.wallflux.events.Json;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.estate.BuildingEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One partition's stores, timers and output. The work on a record or a timer takes effect whole or not at all: if it
 * throws, its writes to stores are undone, its output is dropped, and a rejection goes out instead. Left to Kafka
 * Streams, the exception would end the thread, and the next thread would meet the same record.
 */
public final class StageContext {
    /** The reason for bytes that are no message in a known version. */
    static final String UNREADABLE = "unreadable";

    private static final Logger LOG = Logger.getLogger(StageContext.class);
    /** Kafka's default limit is 1 MiB with the key and headers. A larger record would fail its thread at every try. */
    private static final int LARGEST_VALUE = 1_000_000;

    private final ProcessorContext<String, byte[]> context;
    private final String source;
    private final String sinkPrefix;
    private final MeterRegistry meters;
    private final List<Runnable> undoLog = new ArrayList<>();
    private final List<Runnable> effects = new ArrayList<>();

    StageContext(ProcessorContext<String, byte[]> context, String source, String sinkPrefix, MeterRegistry meters) {
        this.context = context;
        this.source = source;
        this.sinkPrefix = sinkPrefix;
        this.meters = meters;
    }

    /** The system's time in milliseconds. Kafka Streams sets it for each record and timer, and leaves it 0 before. */
    public long now() {
        return context.currentSystemTimeMs();
    }

    /** Calls back with the system's time. Work on each wall belongs in an {@link #attempt} of its own. */
    public void schedule(Duration interval, LongConsumer timer) {
        context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, now -> {
            if (run(null, "A timer failed", null, () -> timer.accept(now))) {
                CommitTimer.noteWork();
            }
        });
    }

    /** Runs a part of the work that may fail, and be undone and rejected, without the rest. Says if it succeeded. */
    public boolean attempt(@Nullable String wall, String failure, Runnable work) {
        return attempt(wall, failure, null, work);
    }

    /** As {@link #attempt}, for work that has a result. Null if it failed. */
    public <T> @Nullable T compute(String wall, String failure, Supplier<T> work) {
        List<T> result = new ArrayList<>(1);
        return attempt(wall, failure, () -> result.add(work.get())) ? result.get(0) : null;
    }

    private boolean attempt(@Nullable String wall, String failure, byte @Nullable [] payload, Runnable work) {
        int writesBefore = undoLog.size();
        int effectsBefore = effects.size();
        try {
            work.run();
            return true;
        } catch (KafkaException e) {
            // Not the record's fault. Kafka Streams aborts the transaction, and processes the record again.
            throw e;
        } catch (RuntimeException cause) {
            while (undoLog.size() > writesBefore) {
                undoLog.remove(undoLog.size() - 1).run();
            }
            effects.subList(effectsBefore, effects.size()).clear();
            LOG.errorf(cause, "%s (wall %s)", failure, wall);
            reject(wall, "failed", failure + ": " + cause, 1, payload);
            return false;
        }
    }

    /** Puts off a change that cannot be undone, as to a deadline or a counter, until the work has succeeded. */
    public void onSuccess(Runnable effect) {
        effects.add(effect);
    }

    /** Has the output committed without waiting for the {@link CommitTimer}, because someone is waiting for it. */
    public void commitSoon() {
        onSuccess(context::commit);
    }

    /** A store to read. Write to it only through {@link #replace}. */
    public KeyValueStore<Bytes, byte[]> store(String name) {
        return context.getStateStore(name);
    }

    /**
     * Changes a stored value from what it is now, {@code before}. Null stands for no value. It writes even if the two are
     * equal: the changelog is the lasting copy, and the local store is no proof of what the changelog holds.
     */
    public void replace(
            KeyValueStore<Bytes, byte[]> store, Bytes key, byte @Nullable [] before, byte @Nullable [] after) {
        store.put(key, after);
        undoLog.add(() -> store.put(key, before));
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
        reject(WeekMessage.wallOf(record.key()), UNREADABLE, cause, 1, record.value());
        return null;
    }

    /** Writes a binary message, or for null a tombstone. */
    public void send(Topic topic, String wall, byte @Nullable [] message) {
        forward(topic, wall, message, null);
    }

    /** Writes a public event, with its headers. */
    public void publish(Topic topic, Event event) {
        byte[] value = Json.write(event);
        forward(topic, event.wall(), value, CloudEvents.headers(event, value));
    }

    /** Writes a building's figures, with their headers. */
    public void publish(BuildingEvent event) {
        byte[] value = Json.write(event);
        forward(Topic.BUILDINGS, event.building(), value, CloudEvents.headers(event, value));
    }

    /** Publishes and counts a rejection of this many readings or records. */
    public void reject(@Nullable String wall, String reason, String message, long count, byte @Nullable [] payload) {
        publish(
                Topic.REJECTED,
                Rejected.of(wall, Instant.ofEpochMilli(now()), source, reason, message, count, payload));
        onSuccess(() -> meters.counter("wallflux.rejected", "reason", reason).increment((double) count));
    }

    /** Runs all the work on one record or timer, and then the effects of what succeeded. Says if anything changed. */
    boolean run(@Nullable String wall, String failure, byte @Nullable [] payload, Runnable work) {
        try {
            attempt(wall, failure, payload, work);
            effects.forEach(Runnable::run);
            return !effects.isEmpty() || !undoLog.isEmpty();
        } finally {
            undoLog.clear();
            effects.clear();
        }
    }

    /** The record is stamped with the time of writing, which retention goes by. */
    private void forward(Topic topic, @Nullable String wall, byte @Nullable [] value, @Nullable Headers headers) {
        if (value != null && value.length > LARGEST_VALUE) {
            throw new IllegalStateException(value.length + " bytes are too large a record for " + topic.suffix());
        }
        onSuccess(() ->
                context.forward(new Record<String, byte[]>(wall, value, now(), headers), sinkPrefix + topic.suffix()));
    }
}
