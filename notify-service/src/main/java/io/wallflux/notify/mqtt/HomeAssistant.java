package io.wallflux.notify.mqtt;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Json;
import io.wallflux.notify.delivery.WallLabel;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The discovery messages that make a wall a device in Home Assistant, with a sensor for its U and one for its status. */
final class HomeAssistant {
    private HomeAssistant() {}

    static List<MqttPublication> discovery(
            MqttDestination destination, String wall, WallLabel label, String stateTopic) {
        if (destination.discovery().isEmpty()) {
            return List.of();
        }
        String device = escape(destination.topic()) + "__" + escape(wall);
        ObjectNode u = sensor(device, "u", "U-value", stateTopic)
                .put("unit_of_measurement", "W/m²K")
                .put("state_class", "measurement")
                .put("suggested_display_precision", 3)
                .put("json_attributes_topic", stateTopic);
        ObjectNode status = sensor(device, "status", "Status", stateTopic);
        return Stream.of(u, status)
                .map(sensor -> {
                    // Names stand only in fields that Home Assistant does not take for templates.
                    ObjectNode details = sensor.putObject("device")
                            .put("name", Objects.requireNonNullElse(label.name(), wall))
                            .put("manufacturer", "Wallflux");
                    details.putArray("identifiers").add(device);
                    if (label.building() != null) {
                        details.put("suggested_area", label.building());
                    }
                    String topic = destination.discovery().get() + "/sensor/"
                            + sensor.get("unique_id").asText() + "/config";
                    return new MqttPublication(topic, Json.write(sensor), true);
                })
                .toList();
    }

    private static ObjectNode sensor(String device, String field, String name, String stateTopic) {
        return Json.MAPPER
                .createObjectNode()
                .put("unique_id", device + "__" + field)
                .put("name", name)
                .put("state_topic", stateTopic)
                .put("value_template", "{{ value_json." + field + " }}");
    }

    /**
     * An id in a discovery topic may hold only letters, digits, hyphens and underscores. Every other character, and the
     * underscore itself, becomes an underscore and its code, so no two texts give the same, and none gives two underscores in a row.
     */
    private static String escape(String ascii) {
        return Pattern.compile("[^A-Za-z0-9-]")
                .matcher(ascii)
                .replaceAll(other -> "_" + Integer.toHexString(other.group().charAt(0)));
    }
}
