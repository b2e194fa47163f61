package io.wallflux.dashboard.following;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.fleet.WallResult;
import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Acknowledgement;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Event;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Rejected;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.Segment;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.wall.Wall;
import io.wallflux.thermal.series.Channel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Turns records into stored entries and rows. Applying a record twice changes nothing.
 *
 * <p>Topics have no order among them, least of all while they are read from the start. So a null value clears all that
 * came before it on its own topic, but on other topics only what is no later by its timestamp.
 */
final class Projection {
    static final List<Topic> TOPICS = List.of(
            Topic.WALLS,
            Topic.POSTERIORS,
            Topic.INFORMATION_GAIN,
            Topic.FITS,
            Topic.ALERTS,
            Topic.ACKNOWLEDGEMENTS,
            Topic.REJECTED);

    private static final List<KeySpace> RESULTS = List.of(KeySpace.POSTERIORS, KeySpace.GAINS, KeySpace.FITS);
    private static final List<KeySpace> NOTICES =
            List.of(KeySpace.ALERTS, KeySpace.OPEN_ALERTS, KeySpace.ACKNOWLEDGEMENTS, KeySpace.REJECTED);
    /** Stored suffixes that say on which topic a deletion was seen. */
    private static final byte[] ON_WALLS = StoreEntry.at(0);

    private static final byte[] ON_POSTERIORS = StoreEntry.at(1);
    private static final byte[] NOTHING = {};
    private static final ObjectReader WHOLE = Json.MAPPER.reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final DashboardStore store;
    private final FleetRowStore rows;
    private final Retention retention;
    private final Set<String> untrimmed = new HashSet<>();

    Projection(DashboardStore store, FleetRowStore rows, Retention retention) {
        this.store = store;
        this.rows = rows;
        this.retention = retention;
    }

    /**
     * Applies one record.
     *
     * @throws IllegalArgumentException if it cannot be read; then nothing has changed
     */
    void apply(Topic topic, ConsumerRecord<String, byte[]> record) {
        String wall = record.key();
        OptionalInt segment = topic == Topic.FITS && wall != null ? Segment.numberOf(wall) : OptionalInt.empty();
        if (topic == Topic.REJECTED) {
            rejected(record);
        } else if (segment.isPresent()) {
            segment(record, segment.getAsInt());
        } else if (wall == null || !Wall.isId(wall)) {
            throw new IllegalArgumentException("The key is not a wall's id");
        } else if (record.value() == null) {
            tombstone(topic, wall, record.timestamp());
        } else {
            switch (topic) {
                case WALLS -> defined(record, read(record, Wall.class));
                case POSTERIORS -> posterior(record, event(record, PosteriorEvent.class));
                case INFORMATION_GAIN -> gain(record, event(record, GainEvent.class));
                case FITS -> fit(record);
                case ALERTS -> alert(record, event(record, AlertEvent.class));
                case ACKNOWLEDGEMENTS -> acknowledgement(record, event(record, Acknowledgement.class));
                default -> throw new IllegalStateException("The dashboard does not follow " + topic);
            }
        }
    }

    /** Ends a batch of records. */
    void endBatch() {
        untrimmed.forEach(retention::trim);
        untrimmed.clear();
    }

    private void defined(ConsumerRecord<String, byte[]> record, Wall wall) {
        requireKeyedBy(record.key(), wall.id());
        new EarlierMappings(store).defined(wall, record.timestamp());
        rows.save(rows.of(wall.id()).defined(wall), true);
    }

    private void posterior(ConsumerRecord<String, byte[]> record, PosteriorEvent posterior) {
        Instant end = posterior.window().end();
        WallResult result = WallResult.of(posterior);
        if (keepResult(KeySpace.POSTERIORS, record, StoreEntry.at(end.getEpochSecond()), record.value())) {
            FleetRow row = rows.of(record.key());
            rows.save(row.measured(result));
            if (row.time() != null) {
                retention.moved(row.id(), row.time(), end);
            }
        }
    }

    private void gain(ConsumerRecord<String, byte[]> record, GainEvent gain) {
        if (keepResult(KeySpace.GAINS, record, StoreEntry.at(), record.value())) {
            rows.touch(gain.wall());
        }
    }

    private void fit(ConsumerRecord<String, byte[]> record) {
        // Unreadable bytes must not take the place of the last good fit.
        FitMessage.requireReadable(record.value());
        byte[] location = Json.write(new FitFetcher.Location(record.partition(), record.offset()));
        if (keepResult(KeySpace.FITS, record, StoreEntry.at(), location)) {
            rows.touch(record.key());
        }
    }

    private void segment(ConsumerRecord<String, byte[]> record, int number) {
        String wall = WeekMessage.wallOf(record.key());
        if (!Wall.isId(wall)) {
            throw new IllegalArgumentException("The key does not start with a wall's id");
        } else if (record.value() == null) {
            store.remove(KeySpace.SEGMENTS, wall, StoreEntry.at(number));
        } else {
            Segment unused = Segment.decode(record.value());
            store.put(
                    new StoreEntry(KeySpace.SEGMENTS, wall, StoreEntry.at(number), record.timestamp(), record.value()));
        }
    }

    private void alert(ConsumerRecord<String, byte[]> record, AlertEvent alert) {
        String wall = alert.wall();
        if (keepNotice(KeySpace.ALERTS, wall, record)) {
            byte[] name = alertName(alert.kind(), alert.channel());
            if (alert.state() == AlertEvent.State.RAISED) {
                store.put(new StoreEntry(KeySpace.OPEN_ALERTS, wall, name, record.timestamp(), record.value()));
            } else {
                store.remove(KeySpace.OPEN_ALERTS, wall, name);
            }
            rows.save(rows.withOpenAlerts(rows.of(wall)));
        }
    }

    /** It is kept whether or not its alert is open, since that may not have been read yet. */
    private void acknowledgement(ConsumerRecord<String, byte[]> record, Acknowledgement seen) {
        String wall = seen.wall();
        if (!deletedSince(wall, record.timestamp())) {
            byte[] name = alertName(seen.kind(), seen.channel());
            store.put(new StoreEntry(KeySpace.ACKNOWLEDGEMENTS, wall, name, record.timestamp(), record.value()));
            rows.save(rows.withOpenAlerts(rows.of(wall)));
        }
    }

    private static byte[] alertName(String kind, @Nullable Channel channel) {
        return (kind + " " + channel).getBytes(StandardCharsets.UTF_8);
    }

    private void rejected(ConsumerRecord<String, byte[]> record) {
        String wall =
                record.value() == null ? null : read(record, Rejected.class).wall();
        if (wall != null && Wall.isId(wall) && keepNotice(KeySpace.REJECTED, wall, record)) {
            rows.touch(wall);
        }
    }

    private boolean keepResult(KeySpace space, ConsumerRecord<String, byte[]> record, byte[] suffix, byte[] content) {
        String wall = record.key();
        if (!rows.isDefined(wall) && deletedSince(wall, ON_WALLS, record.timestamp())) {
            return false;
        }
        store.put(new StoreEntry(space, wall, suffix, record.timestamp(), content));
        return true;
    }

    private boolean keepNotice(KeySpace space, String wall, ConsumerRecord<String, byte[]> record) {
        long timestamp = record.timestamp();
        if (deletedSince(wall, timestamp)) {
            return false;
        }
        store.put(new StoreEntry(
                space, wall, StoreEntry.at(record.offset(), record.partition()), timestamp, record.value()));
        untrimmed.add(wall);
        return true;
    }

    private boolean deletedSince(String wall, long timestamp) {
        return deletedSince(wall, ON_WALLS, timestamp) || deletedSince(wall, ON_POSTERIORS, timestamp);
    }

    private boolean deletedSince(String wall, byte[] onTopic, long timestamp) {
        return store.get(KeySpace.DELETIONS, wall, onTopic)
                .filter(deletion -> deletion.timestamp() >= timestamp)
                .isPresent();
    }

    private void tombstone(Topic topic, String wall, long timestamp) {
        switch (topic) {
            case WALLS -> {
                store.put(new StoreEntry(KeySpace.DELETIONS, wall, ON_WALLS, timestamp, NOTHING));
                erase(List.of(KeySpace.MAPPINGS), wall, Long.MAX_VALUE);
                erase(RESULTS, wall, timestamp);
                erase(NOTICES, wall, timestamp);
                rows.save(withoutErased(rows.of(wall).defined(Wall.withDefaults(wall, null))), false);
            }
            case POSTERIORS -> {
                store.put(new StoreEntry(KeySpace.DELETIONS, wall, ON_POSTERIORS, timestamp, NOTHING));
                erase(List.of(KeySpace.POSTERIORS), wall, Long.MAX_VALUE);
                erase(NOTICES, wall, timestamp);
                rows.save(withoutErased(rows.of(wall)));
            }
            case INFORMATION_GAIN -> store.remove(KeySpace.GAINS, wall, StoreEntry.at());
            case FITS -> erase(List.of(KeySpace.FITS, KeySpace.SEGMENTS), wall, Long.MAX_VALUE);
            default -> throw new IllegalArgumentException("The value is null");
        }
        rows.touch(wall);
    }

    private FleetRow withoutErased(FleetRow row) {
        Instant end = row.time();
        boolean measured = end != null
                && store.get(KeySpace.POSTERIORS, row.id(), StoreEntry.at(end.getEpochSecond()))
                        .isPresent();
        return rows.withOpenAlerts(measured ? row : row.measured(WallResult.NONE));
    }

    private void erase(List<KeySpace> spaces, String wall, long until) {
        for (KeySpace space : spaces) {
            store.scanBackwards(space, wall, null, entry -> {
                if (entry.timestamp() <= until) {
                    store.remove(entry);
                }
                return true;
            });
        }
    }

    private static <T extends Event> T event(ConsumerRecord<String, byte[]> record, Class<T> type) {
        T event = read(record, type);
        requireKeyedBy(record.key(), event.wall());
        return event;
    }

    private static void requireKeyedBy(String key, @Nullable String wall) {
        if (!key.equals(wall)) {
            throw new IllegalArgumentException("The key and the value name different walls");
        }
    }

    private static <T> T read(ConsumerRecord<String, byte[]> record, Class<T> type) {
        try {
            T value = WHOLE.readValue(record.value(), type);
            if (value == null) {
                throw new IllegalArgumentException("The value is JSON's null");
            }
            return value;
        } catch (IOException e) {
            throw new IllegalArgumentException("The value is not a " + type.getSimpleName(), e);
        }
    }
}
