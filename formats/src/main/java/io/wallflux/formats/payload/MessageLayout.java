package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.wallflux.events.wall.Preset;
import io.wallflux.events.wall.Sensor;
import io.wallflux.formats.payload.FieldSearch.FoundValue;
import io.wallflux.formats.text.MessageText;
import io.wallflux.thermal.series.Channel;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a sensor's value, time and unit are in its messages. A preset only fills in what the mapping leaves out. */
final class MessageLayout {
    private static final String TASMOTA_VALUE = "/Temperature";

    /** Under this key Tasmota gives the temperature of its own processor, as it gives a probe's. */
    private static final String TASMOTA_CHIP = "ESP32";

    private static final String THINGSBOARD_VALUES = "/values";

    /** Where a row has its time, if the mapping does not say. */
    private static final List<String> ROW_TIMES = List.of("ts", "time", "timestamp");

    /** What ESPHome and Home Assistant publish for a sensor that has no state. */
    private static final Set<String> STATELESS = Set.of("nan", "none", "unknown", "unavailable", "");

    private final Sensor sensor;
    private final @Nullable Preset preset;
    private final @Nullable String value;
    private final @Nullable String time;
    private final @Nullable ZoneId zone;

    /**
     * A sensor's layout.
     *
     * @throws IllegalArgumentException if the preset needs a field and there is none
     */
    MessageLayout(Channel channel, Sensor sensor) {
        boolean findsTemperature = sensor.preset() == Preset.TASMOTA
                ? sensor.field() == null || !sensor.field().startsWith("/")
                : sensor.preset() == Preset.ZIGBEE2MQTT && sensor.field() == null;
        if (channel.isWeather() && findsTemperature) {
            throw new IllegalArgumentException("this preset finds a temperature, so give the field as a JSON pointer");
        }
        this.sensor = sensor;
        this.preset = sensor.preset();
        this.value = valuePointer(sensor.preset(), sensor.field());
        this.time = sensor.time() != null ? pointer("", sensor.time()) : timePointer(sensor.preset());
        this.zone = sensor.zone() == null ? null : ZoneId.of(sensor.zone());
    }

    /** The pointer to a key below a parent; what is a pointer already stays as it is. */
    private static String pointer(String parent, String field) {
        return field.startsWith("/") ? field : child(parent, field);
    }

    static String child(String parent, String key) {
        return parent + "/" + key.replace("~", "~0").replace("/", "~1");
    }

    private static @Nullable String valuePointer(@Nullable Preset preset, @Nullable String field) {
        if (field == null && (preset == Preset.THINGS_STACK || preset == Preset.CHIRPSTACK)) {
            throw new IllegalArgumentException("this preset needs a field: the name that the device's decoder gives");
        }
        if (field == null) {
            return preset == Preset.ZIGBEE2MQTT ? "/temperature" : null;
        }
        if (preset == Preset.TASMOTA && !field.startsWith("/")) {
            return child("", field) + TASMOTA_VALUE;
        }
        String parent = preset == Preset.THINGS_STACK ? "/uplink_message/decoded_payload" : "";
        return pointer(preset == Preset.CHIRPSTACK ? "/object" : parent, field);
    }

    private static @Nullable String timePointer(@Nullable Preset preset) {
        return preset == null
                ? null
                : switch (preset) {
                    case ZIGBEE2MQTT -> "/last_seen";
                    case TASMOTA -> "/Time";
                    case THINGS_STACK -> "/received_at";
                    case CHIRPSTACK -> "/time";
                    case ESPHOME, HOME_ASSISTANT -> null;
                };
    }

    /** The JSON pointer to the value in this message, where there may be nothing. It is empty for a bare value. */
    String locate(JsonNode message) throws BadRecordException {
        if (value != null
                && DeviceMessage.hasValues(message)
                && message.at(value).isMissingNode()
                && !message.at(THINGSBOARD_VALUES + value).isMissingNode()) {
            return THINGSBOARD_VALUES + value;
        }
        if (value != null && (preset != Preset.TASMOTA || !message.at(value).isMissingNode())) {
            return value;
        }
        if (preset == Preset.TASMOTA) {
            return locateProbe(message);
        }
        return message.isObject() ? "/value" : "";
    }

    /** Whether this reads the value at a pointer, as far as is known without a message. */
    boolean takes(String pointer) {
        if (value == null) {
            return preset == Preset.TASMOTA
                    ? pointer.endsWith(TASMOTA_VALUE) && !pointer.startsWith("/" + TASMOTA_CHIP)
                    : pointer.isEmpty() || pointer.equals("/value");
        }
        return value.equals(pointer)
                || pointer.equals(THINGSBOARD_VALUES + value)
                || value.equals(pointer.replace("/" + FieldSearch.EVERY_ROW + "/", "/"));
    }

    /** Tasmota numbers its probes anew when one is added, so a probe may be named by its Id too. */
    private String locateProbe(JsonNode message) throws BadRecordException {
        List<String> probes = new ArrayList<>();
        message.properties().forEach(probe -> {
            boolean wanted =
                    value == null || probe.getValue().path("Id").asText().equalsIgnoreCase(sensor.field());
            if (wanted && !probe.getValue().at(TASMOTA_VALUE).isMissingNode()) {
                probes.add(probe.getKey());
            }
        });
        if (probes.removeIf(probe -> probe.startsWith(TASMOTA_CHIP)) && probes.isEmpty()) {
            throw new BadRecordException(
                    RefusalReason.MISSING_VALUE,
                    "The only temperature is that of the ESP32 chip itself. Check that the probe is connected");
        }
        if (probes.size() > 1) {
            throw new BadRecordException(
                    RefusalReason.MISSING_VALUE,
                    "There are several probes, " + MessageText.quote(String.join(", ", probes))
                            + ": name one as the sensor's field");
        }
        return probes.isEmpty() && value != null
                ? value
                : child("", probes.isEmpty() ? "" : probes.get(0)) + TASMOTA_VALUE;
    }

    /** Whether the device says that it has no value now, which is a gap and not an error. */
    boolean isGap(JsonNode found) {
        return found.isNull()
                || ((preset == Preset.ESPHOME || preset == Preset.HOME_ASSISTANT)
                        && found.isTextual()
                        && STATELESS.contains(found.textValue().toLowerCase(Locale.ROOT)));
    }

    /**
     * A value's time; null if it is that of arrival.
     *
     * @param oneOfMany whether other rows of the message have a value too, so that each needs a time of its own
     */
    @Nullable
    Long time(DeviceMessage message, FoundValue found, boolean oneOfMany, long arrival) throws BadRecordException {
        String pointer = time != null ? time : message.usualTime();
        JsonNode stated = found.indices().isEmpty() ? MissingNode.getInstance() : rowTime(message.body(), found);
        if (stated.isMissingNode() && oneOfMany) {
            throw new BadRecordException(
                    RefusalReason.BAD_TIME, "Each of several rows needs its own time: point the sensor's 'time' at it");
        }
        if (stated.isMissingNode() && pointer != null) {
            stated = message.body().at(pointer);
        }
        if (stated.isMissingNode() || stated.isNull()) {
            if (sensor.time() != null) {
                throw new BadRecordException(RefusalReason.BAD_TIME, "The message has no time at " + time);
            }
            return null;
        }
        // Tasmota writes local time, in a zone that it does not state unless SetOption52 is on.
        if (preset == Preset.TASMOTA && sensor.time() == null && zone == null && PayloadTimes.isZoneless(stated)) {
            return null;
        }
        return PayloadTimes.of(stated, zone, arrival);
    }

    private JsonNode rowTime(JsonNode message, FoundValue found) {
        if (time != null && sensor.time() != null) {
            JsonNode alongside = FieldSearch.inSameRows(message, time, found.indices());
            return alongside.isMissingNode() ? found.row().at(time) : alongside;
        }
        return ROW_TIMES.stream()
                .map(found.row()::path)
                .filter(stated -> !stated.isMissingNode())
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** What is said about the value at a pointer, given what stands around it. */
    Qualifiers qualifiers(JsonNode message, String pointer, Qualifiers around) {
        if (preset == Preset.ZIGBEE2MQTT) {
            // Its units are fixed, whatever the device's display shows.
            return new Qualifiers(null, false, around.objection());
        }
        // Tasmota states each kind's unit once, at the top.
        boolean temperature = pointer.endsWith(TASMOTA_VALUE);
        String key = temperature ? "TempUnit" : pointer.contains("/Speed") ? "SpeedUnit" : null;
        return key == null
                ? around
                : Qualifiers.ofUnit(message.path(key).textValue()).within(around);
    }
}
