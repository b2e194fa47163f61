package io.wallflux.inference;

import io.wallflux.events.binary.WeekMessage;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.monitoring.Checkpoint;
import io.wallflux.thermal.monitoring.HourlyHistory;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.monitoring.ReleasedEvidence;
import io.wallflux.thermal.series.Blocks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One wall's part of the store {@code history}: its hourly means and the monitor's checkpoints, by calendar week, and what
 * release 0.1.0 had learnt of it. It lives as long as one record is handled.
 */
final class StoredHistory implements HourlyHistory {
    private static final char HOURS = 'h';
    private static final char CHECKPOINT = 'c';
    private static final char RELEASED = 'r';
    private static final byte VERSION = 1;

    /** Only every so many of the checkpoints stay once they are old, which bounds the weeks that one record replays. */
    private static final int CHECKPOINT_WEEKS = 8;

    /** A week is sent again for a day after its end, so the checkpoint before it stays too. */
    private static final int RECENT_CHECKPOINTS = 2;

    private final StageContext stage;
    private final KeyValueStore<Bytes, byte[]> store;
    private final String wall;
    private final Map<Long, List<Blocks>> decoded = new HashMap<>();

    StoredHistory(StageContext stage, KeyValueStore<Bytes, byte[]> store, String wall) {
        this.stage = stage;
        this.store = store;
        this.wall = wall;
    }

    @Override
    public List<Blocks> week(long week) {
        return decoded.computeIfAbsent(week, unused -> {
            byte[] stored = store.get(key(HOURS, week));
            return stored == null ? List.of() : List.of(WeekMessage.decodeHours(stored));
        });
    }

    /** Stores a week in place of all from {@code since} on up to it, or with {@code last} to the end. Says if that changed any. */
    boolean putWeek(long since, long week, Blocks hours, boolean last) {
        byte[] encoded = WeekMessage.encodeHours(hours);
        boolean changed = !Arrays.equals(put(key(HOURS, week), encoded), encoded);
        changed |= drop(HOURS, since, week - 1);
        changed |= last && drop(HOURS, week + 1, Integer.MAX_VALUE);
        decoded.clear();
        return changed;
    }

    OptionalLong firstWeek() {
        return firstWeekFrom(0);
    }

    OptionalLong firstWeekFrom(long week) {
        try (KeyValueIterator<Bytes, byte[]> weeks =
                store.range(key(HOURS, Math.max(0, week)), key(HOURS, Integer.MAX_VALUE))) {
            return weeks.hasNext() ? OptionalLong.of(StageTopology.number(weeks.peekNextKey())) : OptionalLong.empty();
        }
    }

    /** Drops a week that is past the retention. With the last goes everything. */
    void expire(long week) {
        drop(HOURS, week, week);
        drop(CHECKPOINT, 0, week);
        if (firstWeek().isEmpty()) {
            clear();
        }
    }

    void clear() {
        List.of(HOURS, CHECKPOINT, RELEASED).forEach(kind -> drop(kind, 0, Integer.MAX_VALUE));
    }

    boolean hasCheckpoint(long week) {
        return store.get(key(CHECKPOINT, week)) != null;
    }

    /** The newest at or before the start of a week; the later ones are dropped. */
    @Nullable
    Checkpoint rewindTo(long week) {
        drop(CHECKPOINT, week + 1, Integer.MAX_VALUE);
        if (week < 0) {
            return null;
        }
        try (KeyValueIterator<Bytes, byte[]> earlier = store.reverseRange(key(CHECKPOINT, 0), key(CHECKPOINT, week))) {
            return earlier.hasNext() ? decode(earlier.next().value, Checkpoint.class) : null;
        }
    }

    /** Stores one that lies at the start of a week. */
    void putCheckpoint(Checkpoint checkpoint) {
        long week = Hours.week(checkpoint.hour());
        put(key(CHECKPOINT, week), encode(checkpoint));
        long old = week - RECENT_CHECKPOINTS;
        if (old % CHECKPOINT_WEEKS != 0) {
            drop(CHECKPOINT, old, old);
        }
    }

    @Nullable
    ReleasedEvidence released() {
        byte[] stored = store.get(key(RELEASED, 0));
        return stored == null ? null : decode(stored, ReleasedEvidence.class);
    }

    void putReleased(ReleasedEvidence evidence) {
        put(key(RELEASED, 0), encode(evidence));
    }

    private boolean drop(char kind, long first, long last) {
        if (last < Math.max(0, first)) {
            return false;
        }
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(key(kind, Math.max(0, first)), key(kind, last))) {
            boolean any = entries.hasNext();
            entries.forEachRemaining(entry -> stage.replace(store, entry.key, entry.value, null));
            return any;
        }
    }

    /** Gives the value that was there. */
    private byte @Nullable [] put(Bytes key, byte[] value) {
        byte[] before = store.get(key);
        stage.replace(store, key, before, value);
        return before;
    }

    private Bytes key(char kind, long week) {
        return StageTopology.key(wall + '\0' + kind, (int) week);
    }

    private static byte[] encode(Object value) {
        return VersionedJson.encode(VERSION, value);
    }

    private static <T> T decode(byte[] stored, Class<T> type) {
        return VersionedJson.decode(VERSION, stored, type);
    }
}
