package io.wallflux.notify.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.wall.Wall;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * An alert with the name and building of its wall.
 *
 * @param published the event as it is on the topic, with any fields that a later release has added
 */
public record WallAlert(String id, AlertEvent event, byte[] published, WallLabel label) implements Notification {
    /**
     * The id comes from the record's place and time as well as its bytes. An alert that is cleared by a correction and
     * raised again has the same bytes, and a receiver must not take it for a repeat.
     *
     * @throws IllegalArgumentException if the record is no alert
     */
    static WallAlert of(ConsumerRecord<String, byte[]> record, Function<String, WallLabel> labels) {
        AlertEvent event = Json.read(record.value(), AlertEvent.class);
        byte[] identity = ByteBuffer.allocate(Integer.BYTES + 2 * Long.BYTES + record.value().length)
                .putInt(record.partition())
                .putLong(record.offset())
                .putLong(record.timestamp())
                .put(record.value())
                .array();
        return new WallAlert(
                UUID.nameUUIDFromBytes(identity).toString(),
                event,
                record.value(),
                labels.apply(Wall.checkId(event.wall())));
    }

    /** {@code raised} or {@code cleared}. */
    public String state() {
        return event.state().name().toLowerCase(Locale.ROOT);
    }

    @Override
    public ObjectNode json() {
        return Json.read(published, ObjectNode.class)
                .put("type", "alert")
                .put("id", id)
                .put("name", label.name())
                .put("building", label.building());
    }
}
