package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event of ChirpStack 4 or The Things Stack, which names its device in its body.
 *
 * @param device the EUI in ChirpStack; the id in The Things Stack, where the EUI is optional
 * @param names each way in which a mapping may name the device
 * @param decoded the pointer to the decoder's values
 */
record LorawanEvent(String device, List<String> names, Kind kind, String decoded) {
    enum Kind {
        /** With the application's data. */
        UPLINK,
        /** A join, a status, an acknowledgement, a log entry, or an uplink of MAC commands alone. */
        OTHER,
        /** Another service's result, which ChirpStack puts where an uplink has its values. */
        INTEGRATION
    }

    static @Nullable LorawanEvent of(JsonNode record) {
        JsonNode chirpstack = record.path("deviceInfo");
        if (chirpstack.path("devEui").isTextual()) {
            boolean data = record.hasNonNull("object") || record.path("fPort").asInt() > 0;
            Kind kind = record.has("integrationName") ? Kind.INTEGRATION : data ? Kind.UPLINK : Kind.OTHER;
            String eui = chirpstack.path("devEui").asText();
            return new LorawanEvent(eui, names(eui, chirpstack.path("deviceName")), kind, "/object");
        }
        JsonNode ids = record.path("end_device_ids");
        if (ids.path("device_id").isTextual() || ids.path("dev_eui").isTextual()) {
            JsonNode uplink = record.path("uplink_message");
            boolean data = uplink.has("decoded_payload") || uplink.has("frm_payload");
            String eui = ids.path("dev_eui").asText();
            return new LorawanEvent(
                    ids.path("device_id").asText(eui),
                    names(eui, ids.path("device_id")),
                    data ? Kind.UPLINK : Kind.OTHER,
                    "/uplink_message/decoded_payload");
        }
        return null;
    }

    private static List<String> names(String eui, JsonNode name) {
        return Stream.of(eui.toLowerCase(Locale.ROOT), eui.toUpperCase(Locale.ROOT), name.asText())
                .filter(each -> !each.isEmpty())
                .distinct()
                .toList();
    }
}
