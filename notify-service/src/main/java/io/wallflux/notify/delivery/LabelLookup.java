package io.wallflux.notify.delivery;

import io.wallflux.events.Topic;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Every wall's name and building, which all destinations share. */
public final class LabelLookup implements AutoCloseable {
    /** The largest fleet that is provided for, deleted at once. */
    private static final int MOST_DELETED = 50_000;

    private final WallTopicReader reader;
    private final Map<String, WallLabel> labels = new ConcurrentHashMap<>();

    /** A wall's alerts are cleared after it is deleted, and must still pass the filter for its building. Oldest first. */
    private final Set<String> deleted = new LinkedHashSet<>();

    public LabelLookup(KafkaSource kafka) {
        reader = new WallTopicReader(kafka, Topic.WALLS);
    }

    /** A wall is defined before it has an alert, so after this call the wall of any alert already read is known. */
    synchronized void catchUp() {
        reader.catchUp((wall, definition) -> {
            if (definition != null) {
                labels.put(wall, WallLabel.of(definition));
                deleted.remove(wall);
            } else if (deleted.add(wall) && deleted.size() > MOST_DELETED) {
                String oldest = deleted.iterator().next();
                deleted.remove(oldest);
                labels.remove(oldest);
            }
        });
    }

    WallLabel of(String wall) {
        return labels.getOrDefault(wall, WallLabel.NONE);
    }

    @Override
    public synchronized void close() {
        reader.close();
    }
}
