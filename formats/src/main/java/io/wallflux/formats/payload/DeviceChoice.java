package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.node.TextNode;
import io.wallflux.events.wall.Sensor;
import io.wallflux.events.wall.Where;
import io.wallflux.formats.text.MessageText;
import io.wallflux.thermal.series.Channel;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a mapping to one device: the one that its {@code where} chooses, or the only one that sends. */
final class DeviceChoice {
    /** Stands for the name that a LoRaWAN network gives, which is no field's key. */
    private static final String NETWORK = "";

    private final Channel channel;
    private final Sensor sensor;

    /** Each field is followed alone, so that a message's id cannot hide the device's beside it. */
    private final Map<String, RecentDevices> byField = new ConcurrentHashMap<>();

    DeviceChoice(Channel channel, Sensor sensor) {
        this.channel = channel;
        this.sensor = sensor;
    }

    boolean takesAll() {
        Where where = sensor.where();
        return where == null || where.isEmpty();
    }

    boolean takes(DeviceFields fields) {
        Where where = sensor.where();
        return where == null || where.matches(fields::get);
    }

    /** Notes the sender of a value, and refuses it while several devices send. An empty {@code where} allows that. */
    void checkOneDevice(DeviceFields fields, long time, long arrival) throws BadRecordException {
        if (sensor.where() != null && takesAll()) {
            return;
        }
        BadRecordException refusal = null;
        for (Map.Entry<String, String> name : fields.names().entrySet()) {
            String field = name.getKey();
            boolean isTheValue = ("/" + sensor.field()).endsWith(field.startsWith("/") ? field : "/" + field);
            if (!isTheValue && (byField.size() < DeviceFields.MOST_NAMES || byField.containsKey(field))) {
                List<String> two = recent(field).overlapping(name.getValue(), time, arrival);
                if (refusal == null && !two.isEmpty()) {
                    String example = "{" + TextNode.valueOf(field) + ": " + TextNode.valueOf(two.get(0)) + "}";
                    refusal = several(
                            two.get(0), two.get(1), "Choose one with the mapping's 'where', such as " + example);
                }
            }
        }
        if (refusal != null) {
            throw refusal;
        }
    }

    /** The same for a LoRaWAN device, which is also the sensor with this name. */
    void checkOneDevice(String device, String ownName, long arrival) throws BadRecordException {
        String other = recent(NETWORK).otherThan(device, arrival);
        if (other != null) {
            throw several(other, device, "Name one as the sensor, such as " + MessageText.quote(ownName));
        }
    }

    private RecentDevices recent(String field) {
        return byField.computeIfAbsent(field, unused -> new RecentDevices());
    }

    private BadRecordException several(String one, String other, String advice) {
        return new BadRecordException(
                RefusalReason.SEVERAL_DEVICES,
                "Both " + MessageText.quote(one) + " and " + MessageText.quote(other) + " send " + channel.key()
                        + " as " + MessageText.quote(sensor.name()) + ". " + advice);
    }
}
