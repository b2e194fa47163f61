package io.wallflux.formats.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wallflux.events.Json;
import io.wallflux.formats.value.Unit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The units of Home Assistant's entities. MQTT Statestream sends a state as a bare number, and with {@code
 * publish_attributes} its unit on a topic beside it. That is retained, so it is heard before any wall maps the state.
 */
final class StatestreamUnits {
    private static final String UNIT_TOPIC = "/unit_of_measurement";
    private static final int LONGEST_PAYLOAD = 64;
    private static final int MOST_ENTITIES = 100_000; // About 15 MB. The one that has been silent longest is forgotten.

    private final Map<String, String> byStateTopic = new LinkedHashMap<>(16, 0.75f, true);

    /** Takes any message, and remembers the unit if it gives one that a channel can have. */
    void note(String topic, byte[] payload) {
        if (!topic.endsWith(UNIT_TOPIC)
                || topic.length() > PayloadReader.MAX_NAME_LENGTH
                || payload.length > LONGEST_PAYLOAD) {
            return;
        }
        String state = topic.substring(0, topic.length() - UNIT_TOPIC.length()) + "/state";
        String symbol = unquoted(payload);
        Unit unit = PayloadValues.unit(symbol);
        synchronized (this) {
            byStateTopic.compute(state, (unused, old) -> unit == null || unit.isVoltage() ? null : symbol);
            if (byStateTopic.size() > MOST_ENTITIES) {
                byStateTopic.remove(byStateTopic.keySet().iterator().next());
            }
        }
    }

    synchronized @Nullable String of(String stateTopic) {
        return byStateTopic.get(stateTopic);
    }

    /** An attribute is JSON, with the degree sign escaped. */
    private static String unquoted(byte[] payload) {
        try {
            return Json.read(payload, String.class);
        } catch (IllegalArgumentException notJson) {
            return new String(payload, UTF_8);
        }
    }
}
