package io.wallflux.dashboard.following;

import io.wallflux.dashboard.store.Entry;
import io.wallflux.dashboard.store.Shelf;
import io.wallflux.dashboard.store.Store;
import io.wallflux.events.Json;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/** How far the topics have been read. It is stored after what was read, so a crash repeats records but skips none. */
final class Progress {
    private final Store store;

    Progress(Store store) {
        this.store = store;
    }

    /**
     * Ties the store to these topics. If it was filled from others of the same names, its offsets mean nothing, and it
     * is emptied.
     *
     * @param ids Kafka's id for each topic's name
     * @return whether it was emptied
     */
    boolean bind(Map<String, String> ids) {
        byte[] place = Entry.at();
        boolean foreign = store.get(Shelf.PROGRESS, "", place)
                .filter(entry -> !Json.read(entry.content(), Source.class).ids().equals(ids))
                .isPresent();
        if (foreign) {
            store.clear();
        }
        store.put(new Entry(Shelf.PROGRESS, "", place, 0, Json.write(new Source(ids))));
        return foreign;
    }

    Optional<Long> next(TopicPartition partition) {
        return store.get(Shelf.PROGRESS, partition.topic(), Entry.at(partition.partition()))
                .map(entry -> Json.read(entry.content(), Long.class));
    }

    void save(TopicPartition partition, long next) {
        store.put(new Entry(Shelf.PROGRESS, partition.topic(), Entry.at(partition.partition()), 0, Json.write(next)));
    }

    record Source(Map<String, String> ids) {}
}
