package io.wallflux.runtime.topology;

import io.wallflux.events.binary.Segment;
import io.wallflux.events.binary.SegmentSource;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** One wall's {@link Segment}s in a stage's store. A key is the wall's id, a zero byte, an s and the segment's number. */
public record SegmentStore(StageContext stage, KeyValueStore<Bytes, byte[]> store, String wall)
        implements SegmentSource {
    /** Stores a segment, or for a tombstone drops it. Says false if the bytes were unreadable, and have been rejected. */
    public boolean accept(int number, Record<String, byte[]> record) {
        if (record.value() != null && stage.read(record, Segment::decode) == null) {
            return false;
        }
        stage.replace(store, key(number), store.get(key(number)), record.value());
        return true;
    }

    @Override
    public List<byte[]> between(int first, int last) {
        List<byte[]> segments = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(key(first), key(last))) {
            entries.forEachRemaining(entry -> segments.add(entry.value));
        }
        return segments;
    }

    /** Drops those that are left, as when their tombstones left the topic unread, and gives their numbers. */
    public List<Integer> clear() {
        List<Integer> numbers = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(key(0), key(Integer.MAX_VALUE))) {
            entries.forEachRemaining(entry -> {
                numbers.add(StageTopology.number(entry.key));
                stage.replace(store, entry.key, entry.value, null);
            });
        }
        return numbers;
    }

    private Bytes key(int number) {
        return StageTopology.key(wall + "\0s", number);
    }
}
