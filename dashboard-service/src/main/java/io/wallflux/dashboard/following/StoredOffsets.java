package io.wallflux.dashboard.following;

import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Json;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/** How far the topics have been read. It is stored after what was read, so a crash repeats records but skips none. */
record StoredOffsets(DashboardStore store) {

    /**
     * Ties the store to these topics. If it was filled from others of the same names, its offsets mean nothing, and it
     * is emptied. Topics that an earlier release did not follow are simply read from their start.
     *
     * @param ids Kafka's id for each topic's name
     * @return whether it was emptied
     */
    boolean bind(Map<String, String> ids) {
        byte[] suffix = StoreEntry.at();
        boolean foreign = store.get(KeySpace.OFFSETS, "", suffix)
                .map(entry -> Json.read(entry.content(), TopicIds.class).ids())
                .filter(stored -> !ids.entrySet().containsAll(stored.entrySet()))
                .isPresent();
        if (foreign) {
            store.clear();
        }
        store.put(new StoreEntry(KeySpace.OFFSETS, "", suffix, 0, Json.write(new TopicIds(ids))));
        return foreign;
    }

    /**
     * Has a topic read again from its start, if the store was filled by a release that followed fewer topics. Call it
     * before {@link #bind}.
     */
    void rewindAfterUpgrade(Map<String, String> ids, String topic) {
        store.get(KeySpace.OFFSETS, "", StoreEntry.at())
                .filter(entry ->
                        Json.read(entry.content(), TopicIds.class).ids().size() < ids.size())
                .ifPresent(unused -> store.scanBackwards(KeySpace.OFFSETS, topic, null, entry -> {
                    store.remove(entry);
                    return true;
                }));
    }

    Optional<Long> next(TopicPartition partition) {
        return store.get(KeySpace.OFFSETS, partition.topic(), StoreEntry.at(partition.partition()))
                .map(entry -> Json.read(entry.content(), Long.class));
    }

    void save(TopicPartition partition, long next) {
        store.put(new StoreEntry(
                KeySpace.OFFSETS, partition.topic(), StoreEntry.at(partition.partition()), 0, Json.write(next)));
    }

    record TopicIds(Map<String, String> ids) {}
}
