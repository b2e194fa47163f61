package io.wallflux.events;

import io.wallflux.events.estate.BuildingEvent;
import io.wallflux.events.estate.EstateAlerts;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** The headers of the CloudEvents 1.0 Kafka binding in binary mode, which leaves the record's value plain JSON. */
public final class CloudEvents {
    private CloudEvents() {}

    /**
     * The headers for an event. The id is a hash of the value, so an event that is worked out again keeps its id.
     *
     * @param value the event as {@link Json#write} gave it
     */
    public static Headers headers(Event event, byte[] value) {
        if (event instanceof PosteriorEvent posterior) {
            return headers(
                    "posterior", "inference", event.wall(), posterior.window().end(), value);
        }
        if (event instanceof GainEvent gain) {
            return headers(
                    "information-gain", "design", event.wall(), gain.window().end(), value);
        }
        if (event instanceof AlertEvent alert) {
            String source = alert.kind().equals(EstateAlerts.SENSOR_SUSPECT) ? "design" : "inference";
            return headers("alert", source, event.wall(), alert.time(), value);
        }
        if (event instanceof Acknowledgement seen) {
            return headers("acknowledgement", "dashboard", event.wall(), seen.time(), value);
        }
        return headers("rejected", "pipeline", event.wall(), ((Rejected) event).time(), value);
    }

    public static Headers headers(BuildingEvent event, byte[] value) {
        return headers("building", "design", event.building(), event.time(), value);
    }

    /** The headers for any JSON value; the type becomes {@code io.wallflux.TYPE}. */
    public static Headers headers(String type, String source, @Nullable String wall, Instant time, byte[] value) {
        Headers headers = new RecordHeaders();
        add(headers, "content-type", "application/json");
        add(headers, "ce_specversion", "1.0");
        add(headers, "ce_type", "io.wallflux." + type);
        add(headers, "ce_source", "/wallflux/" + source);
        add(headers, "ce_id", UUID.nameUUIDFromBytes(value).toString());
        add(headers, "ce_time", time.toString());
        if (wall != null && !wall.isEmpty() && wall.chars().noneMatch(Character::isISOControl)) {
            add(headers, "ce_subject", wall);
        }
        return headers;
    }

    private static void add(Headers headers, String name, String value) {
        headers.add(name, value.getBytes(StandardCharsets.UTF_8));
    }
}
