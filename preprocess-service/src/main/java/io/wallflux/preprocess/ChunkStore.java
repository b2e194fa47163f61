package io.wallflux.preprocess;

import io.wallflux.events.binary.ReadingsCodec;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.series.Traces;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One wall's part of the store of readings: a value for each hour, encoded as a batch, and one for its settings.
 * A key is the wall's id, a separator, and for readings the hour since 1970, so that a window is one range.
 *
 * @param separator zero for the wall's own readings and its settings, and one for its weather
 */
record ChunkStore(StageContext stage, KeyValueStore<Bytes, byte[]> store, String wall, char separator) {
    /** The limit on one channel's readings in an hour: one a second, and a sixth more for a logger that runs fast. */
    private static final int MOST_PER_HOUR = 4200;

    /** The limit on one channel's readings in a window, which bounds the memory and time that it takes. */
    private static final long MOST_PER_WINDOW = 7 * 24 * MOST_PER_HOUR;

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

    /** The readings from one time up to but not including another. */
    Readings between(long from, long to) {
        List<Readings> parts = new ArrayList<>();
        if (to > Math.max(0, from)) {
            try (KeyValueIterator<Bytes, byte[]> chunks = store.range(key(from), key(to - 1))) {
                chunks.forEachRemaining(
                        chunk -> parts.add(ReadingOperations.between(ReadingsCodec.decode(chunk.value), from, to)));
            }
        }
        return Traces.joined(parts);
    }

    /** Drops the hours from that of one time up to but not including that of another. */
    void drop(long from, long to) {
        long last = to - WindowSchedule.HOUR;
        if (last < 0 || from / WindowSchedule.HOUR > last / WindowSchedule.HOUR) {
            return;
        }
        try (KeyValueIterator<Bytes, byte[]> chunks = store.range(key(from), key(last))) {
            // Kafka's stores allow writes while an iterator is open.
            chunks.forEachRemaining(chunk -> stage.replace(store, chunk.key, chunk.value, null));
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
        if (changed != Long.MAX_VALUE || !surplus.isEmpty()) {
            stage.replace(store, key, stored, ReadingsCodec.encode(new Readings(traces)));
            rejections().tooFrequent(new Readings(surplus), most, slot);
        }
        return changed;
    }

    private Bytes settingsKey() {
        return StageTopology.key(wall + '\0');
    }

    private Bytes key(long time) {
        byte[] prefix = StageTopology.key(wall + separator).get();
        int hour = (int) Math.min(Integer.MAX_VALUE, Math.max(0, time) / WindowSchedule.HOUR);
        return Bytes.wrap(ByteBuffer.allocate(prefix.length + Integer.BYTES)
                .put(prefix)
                .putInt(hour)
                .array());
    }
}
