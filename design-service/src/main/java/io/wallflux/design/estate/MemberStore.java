package io.wallflux.design.estate;

import io.wallflux.events.AlertEvent;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The third stage's state, for each set of walls: a building's, or a sensor's. Every wall has entries of its own, so no
 * value grows with its set. A key is a letter, the set's key, a zero and the wall's id.
 */
final class MemberStore {
    private static final String MEMBER = "m";
    private static final String RAISED = "r";
    private static final String PENDING = "p";

    private final StageContext stage;
    private final KeyValueStore<Bytes, byte[]> store;

    MemberStore(StageContext stage) {
        this.stage = stage;
        store = stage.store(EstateTopology.MEMBERS);
    }

    void update(String set, EstateMember member) {
        boolean leaving = member.equals(EstateMember.leaving(member.wall()));
        put(prefix(MEMBER, set) + member.wall(), leaving ? null : member);
    }

    /** In the order of their ids. */
    List<EstateMember> members(String set) {
        return scan(prefix(MEMBER, set), EstateMember.class);
    }

    /** Keeps an alert that is raised, until it is cleared. */
    void update(String set, AlertEvent alert) {
        put(prefix(RAISED, set) + alert.wall(), alert.state() == AlertEvent.State.RAISED ? alert : null);
    }

    List<AlertEvent> raised(String set) {
        return scan(prefix(RAISED, set), AlertEvent.class);
    }

    /** Notes whether a set has changed since it was last worked out, and says if that is news. */
    boolean setPending(String set, boolean pending) {
        return put(prefix(PENDING, set), pending ? set : null);
    }

    List<String> pending() {
        return scan(PENDING, String.class);
    }

    private static String prefix(String letter, String set) {
        return letter + set + '\0';
    }

    private boolean put(String name, @Nullable Object value) {
        Bytes key = StageTopology.key(name);
        byte[] before = store.get(key);
        byte[] after = value == null ? null : EstateFormat.encode(value);
        stage.replace(store, key, before, after);
        return !Arrays.equals(before, after);
    }

    private <T> List<T> scan(String prefix, Class<T> type) {
        List<T> values = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(entry -> values.add(EstateFormat.decode(entry.value, type)));
        }
        return values;
    }
}
