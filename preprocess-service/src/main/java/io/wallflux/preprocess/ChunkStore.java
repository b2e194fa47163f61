package io.wallflux.preprocess;

import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsCodec;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.SentSegments;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.series.Traces;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One wall's part of the store of readings: a value for each hour, encoded as a batch, one for its settings, one
 * for the changes of its mappings, and one for the segments that have been sent.
 * A key is the wall's id, a separator, and for readings the hour since 1970, so that a window is one range.
 *
 * @param separator zero for the wall's own readings and its settings, and one for its weather
 */
record ChunkStore(StageContext stage, KeyValueStore<Bytes, byte[]> store, String wall, char separator) {
    /** The limit on one channel's readings in an hour: one a second, and a sixth more for a logger that runs fast. */
    private static final int MOST_PER_HOUR = 4200;

    /** The limit on one channel's readings in a window, which bounds the memory and time that it takes. */
    private static final long MOST_PER_WINDOW = 7 * 24 * MOST_PER_HOUR;

    private static final byte REMAPPINGS_VERSION = 1;
    private static final Trace EMPTY = new Trace(new long[0], new double[0]);

    ChunkStore(StageContext stage, KeyValueStore<Bytes, byte[]> store, String wall) {
        this(stage, store, wall, '\0');
    }

    /** The part that holds this wall's sun, sky and wind. */
    ChunkStore ofWeather() {
        return new ChunkStore(stage, store, wall, '\1');
    }

    ReadingRejections rejections() {
        return new ReadingRejections(stage, wall);
    }

    StreamSettings streamSettings() {
        byte[] stored = store.get(settingsKey());
        return stored != null && ReadingsMessage.decode(stored) instanceof ReadingsMessage.Defined defined
                ? defined.streamSettings()
                : StreamSettings.DEFAULTS;
    }

    void define(StreamSettings streamSettings) {
        byte[] value = streamSettings.equals(StreamSettings.DEFAULTS)
                ? null
                : new ReadingsMessage.Defined(streamSettings).encode();
        stage.replace(store, settingsKey(), store.get(settingsKey()), value);
    }

    /** Stores readings, and gives the time of the oldest that was new or different; Long.MAX_VALUE if none was. */
    long merge(Readings readings, WindowSchedule schedule) {
        int most = (int) Math.min(MOST_PER_HOUR, MOST_PER_WINDOW * WindowSchedule.HOUR / schedule.window());
        long changed = Long.MAX_VALUE;
        for (long time = ReadingOperations.first(readings); time != Long.MAX_VALUE; ) {
            long end = (time / WindowSchedule.HOUR + 1) * WindowSchedule.HOUR;
            changed = Math.min(changed, mergeHour(key(time), ReadingOperations.between(readings, time, end), most));
            time = ReadingOperations.next(readings, end);
        }
        return changed;
    }

    Remappings remappings() {
        byte[] stored = store.get(remappingsKey());
        if (stored != null && stored[0] != REMAPPINGS_VERSION) {
            throw new IllegalArgumentException("The wall's stored mappings are of an unknown version");
        }
        return stored == null
                ? Remappings.NONE
                : Json.read(Arrays.copyOfRange(stored, 1, stored.length), Remappings.class);
    }

    void remap(Remappings remappings) {
        byte[] json = Json.write(remappings);
        byte[] value = remappings.all().isEmpty()
                ? null
                : ByteBuffer.allocate(1 + json.length)
                        .put(REMAPPINGS_VERSION)
                        .put(json)
                        .array();
        stage.replace(store, remappingsKey(), store.get(remappingsKey()), value);
    }

    /** Changes the list of the segments that have been sent. It outlasts the readings, as the newest window does. */
    void updateSent(UnaryOperator<SentSegments> change) {
        Bytes key = StageTopology.key(wall + '\3');
        byte[] stored = store.get(key);
        stage.replace(
                store, key, stored, change.apply(SentSegments.decode(stored)).encode());
    }

    /** The readings from one time up to but not including another. */
    Readings between(long from, long to) {
        List<Readings> parts = new ArrayList<>();
        scan(from, to, parts::add);
        return Traces.joined(parts);
    }

    /** Visits those an hour's at a time, while the visitor says to. */
    void scan(long from, long to, Predicate<Readings> visitor) {
        try (Cursor cursor = cursor(from, to)) {
            boolean more = true;
            while (more && cursor.nextHour() != Long.MAX_VALUE) {
                more = visitor.test(cursor.next());
            }
        }
    }

    /** The same for all those before a time, newest first. */
    void scanBackwards(long to, Predicate<Readings> visitor) {
        try (KeyValueIterator<Bytes, byte[]> chunks = store.reverseRange(key(0), key(to - 1))) {
            boolean more = true;
            while (more && chunks.hasNext()) {
                more = visitor.test(ReadingOperations.between(ReadingsCodec.decode(chunks.next().value), 0, to));
            }
        }
    }

    Cursor cursor(long from, long to) {
        return new Cursor(store.range(key(from), key(Math.max(from, to - 1))), from, to);
    }

    /** The start of the first hour with readings, from that of a time on; Long.MAX_VALUE if there is none. */
    long firstHourFrom(long time) {
        try (Cursor cursor = cursor(time, Long.MAX_VALUE)) {
            return cursor.nextHour();
        }
    }

    /** Whether there are readings in more than so many hours from that of a time on. */
    boolean hasHours(long from, long hours) {
        try (KeyValueIterator<Bytes, byte[]> chunks = store.range(key(from), key(Long.MAX_VALUE))) {
            for (long left = hours; left > 0 && chunks.hasNext(); left--) {
                chunks.next();
            }
            return chunks.hasNext();
        }
    }

    /**
     * Drops the wall's readings and weather before the start of a week, with a tombstone for each week that may have been
     * sent. The readings go only once the rest of the work has succeeded, since a log to undo it would have to hold them all.
     */
    void dropBefore(long end) {
        long week = Hours.WEEK * WindowSchedule.HOUR;
        long previous = -1;
        for (long next = firstHourFrom(0); next < end; next = firstHourFrom((previous + 1) * week)) {
            // A week with no readings is sent when the wall's time has just left it.
            for (long each = Math.max(previous + 1, next / week - 1); each <= next / week; each++) {
                stage.send(Topic.WINDOWS, WeekMessage.key(wall, each), null);
            }
            previous = next / week;
        }
        stage.onSuccess(() -> List.of(this, ofWeather()).forEach(part -> part.deleteBefore(end)));
    }

    private void deleteBefore(long end) {
        if (end > 0) {
            try (KeyValueIterator<Bytes, byte[]> chunks = store.range(key(0), key(end - 1))) {
                // Kafka's stores allow writes while an iterator is open.
                chunks.forEachRemaining(chunk -> store.put(chunk.key, null));
            }
        }
    }

    /** The hours of a span, oldest first. */
    record Cursor(KeyValueIterator<Bytes, byte[]> chunks, long from, long to) implements AutoCloseable {
        /** The start of the next; Long.MAX_VALUE after the last. */
        long nextHour() {
            return from < to && chunks.hasNext()
                    ? StageTopology.number(chunks.peekNextKey()) * WindowSchedule.HOUR
                    : Long.MAX_VALUE;
        }

        Readings next() {
            return ReadingOperations.between(ReadingsCodec.decode(chunks.next().value), from, to);
        }

        @Override
        public void close() {
            chunks.close();
        }
    }

    private long mergeHour(Bytes key, Readings fresh, int most) {
        byte[] stored = store.get(key);
        Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
        if (stored != null) {
            traces.putAll(ReadingsCodec.decode(stored).traces());
        }
        Map<Channel, Trace> surplus = new EnumMap<>(Channel.class);
        // Thinning keeps a reading in each slot. An hour can overlap one slot more than it holds, hence most - 1.
        long slot = (WindowSchedule.HOUR + most - 2) / (most - 1);
        long changed = Long.MAX_VALUE;
        for (Map.Entry<Channel, Trace> entry : fresh.traces().entrySet()) {
            Trace before = traces.getOrDefault(entry.getKey(), EMPTY);
            Trace after = ReadingOperations.merged(before, entry.getValue());
            if (after.size() > most) {
                surplus.put(entry.getKey(), ReadingOperations.thinned(after, slot, false));
                after = ReadingOperations.thinned(after, slot, true);
            }
            changed = Math.min(changed, ReadingOperations.firstChange(before, after));
            traces.put(entry.getKey(), after);
        }
        stage.replace(store, key, stored, ReadingsCodec.encode(new Readings(traces)));
        rejections().tooFrequent(new Readings(surplus), most, slot);
        return changed;
    }

    private Bytes settingsKey() {
        return StageTopology.key(wall + '\0');
    }

    private Bytes remappingsKey() {
        return StageTopology.key(wall + '\2');
    }

    private Bytes key(long time) {
        return StageTopology.key(
                wall + separator, (int) Math.min(Integer.MAX_VALUE, Math.max(0, time) / WindowSchedule.HOUR));
    }
}
