package io.wallflux.notify.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Event;
import io.wallflux.events.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** Several alerts in one message. Each is there whole, with its own id, and each wall's are in the order of publication. */
public record AlertDigest(List<WallAlert> alerts) implements Notification {
    @Override
    public String id() {
        String ids = alerts.stream().map(WallAlert::id).collect(Collectors.joining());
        return UUID.nameUUIDFromBytes(ids.getBytes(StandardCharsets.UTF_8)).toString();
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = Json.MAPPER
                .createObjectNode()
                .put("schema", Event.SCHEMA)
                .put("type", "digest")
                .put("id", id())
                .put("message", summary())
                .put("count", alerts.size());
        json.putArray("alerts").addAll(alerts.stream().map(WallAlert::json).toList());
        return json;
    }

    /** Such as "12 alerts on 11 walls: 1 converged cleared, 11 sensor-silent raised". */
    public String summary() {
        Map<String, Integer> counts = new TreeMap<>();
        alerts.forEach(alert -> counts.merge(alert.event().kind() + " " + alert.state(), 1, Integer::sum));
        long walls =
                alerts.stream().map(alert -> alert.event().wall()).distinct().count();
        return alerts.size() + " alerts on " + walls + (walls == 1 ? " wall: " : " walls: ")
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", "));
    }

    /** The first and the second half, for a receiver that finds the whole too large. */
    List<Notification> halves() {
        int middle = alerts.size() / 2;
        return List.of(of(alerts.subList(0, middle)), of(alerts.subList(middle, alerts.size())));
    }

    /** One alert goes as itself. */
    static Notification of(List<WallAlert> alerts) {
        return alerts.size() == 1 ? alerts.get(0) : new AlertDigest(alerts);
    }
}
