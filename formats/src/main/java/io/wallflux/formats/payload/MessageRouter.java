package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.formats.payload.FieldSearch.FoundValue;
import io.wallflux.formats.text.MessageText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Routes devices' own messages by the walls' mappings. Where many devices share a topic or an address, each is the
 * sensor {@code TOPIC/DEVICE}, or {@code DEVICE} if there is no topic.
 */
final class MessageRouter {
    /** How many of a message's values are listed as unmapped, so that one device cannot crowd out the others. */
    private static final int MAX_LISTED = 50;

    private final Mappings mappings;
    private final SensorValues values;
    private final ReadingCollector collector;

    /** The mappings that have had a value dated by its arrival. A second would replace it. */
    private final Set<Mapping> undated = new HashSet<>();

    MessageRouter(Mappings mappings, SensorValues values, ReadingCollector collector) {
        this.mappings = mappings;
        this.values = values;
        this.collector = collector;
    }

    /** The message of the sensor with this name. */
    void message(String name, DeviceMessage message) {
        SensorMessages sensor = new SensorMessages(name);
        sensor.read(mappings.named(name), message, null);
        sensor.list("", message.body());
        sensor.finish();
    }

    /**
     * A gateway's rows for each of its devices.
     *
     * @param mapped the name under which a wall maps the message as a whole, if one does
     */
    void gatewayBatch(@Nullable String topic, @Nullable String mapped, JsonNode batch) {
        boolean takenWhole = false;
        if (mapped != null) {
            SensorMessages whole = new SensorMessages(mapped);
            whole.read(mappings.named(mapped), DeviceMessage.of(batch), null);
            takenWhole = whole.isMapped;
            whole.finish();
        }
        for (Map.Entry<String, JsonNode> device : batch.properties()) {
            SensorMessages sensor = new SensorMessages(nameOf(topic, device.getKey()));
            Collection<Mapping> targets = mappings.named(sensor.name);
            if (takenWhole && targets.isEmpty()) {
                continue;
            }
            for (JsonNode row : device.getValue()) {
                sensor.read(targets, DeviceMessage.ofGatewayRow(row), null);
                boolean nested = DeviceMessage.hasValues(row);
                sensor.list(nested ? "/values" : "", nested ? row.path("values") : row);
            }
            if (!device.getValue().isEmpty()) {
                sensor.finish();
            }
        }
    }

    /**
     * A LoRaWAN network's event. What is no uplink is neither refused nor listed.
     *
     * @param mapped the name under which a wall maps whichever device comes this way, if one does
     */
    void lorawanEvent(@Nullable String topic, @Nullable String mapped, LorawanEvent event, JsonNode record) {
        if (event.kind() == LorawanEvent.Kind.INTEGRATION) {
            return;
        }
        // An MQTT topic has the device in it already.
        boolean ownTopic = topic != null
                && (topic.toLowerCase(Locale.ROOT) + "/")
                        .contains("/" + event.device().toLowerCase(Locale.ROOT) + "/");
        SensorMessages sensor = new SensorMessages(topic != null && ownTopic ? topic : nameOf(topic, event.device()));
        DeviceMessage message = DeviceMessage.of(record);
        List<Mapping> ofDevice = new ArrayList<>();
        event.names().forEach(name -> ofDevice.addAll(mappings.named(nameOf(topic, name))));
        sensor.read(ofDevice, message, null);
        if (mapped != null
                && (topic == null || event.names().stream().noneMatch(name -> mapped.equals(nameOf(topic, name))))) {
            sensor.read(mappings.named(mapped), message, event.device());
        }
        if (event.kind() == LorawanEvent.Kind.UPLINK) {
            sensor.list(event.decoded(), record.at(event.decoded()));
            sensor.finish();
        }
    }

    private static String nameOf(@Nullable String topic, String device) {
        return topic == null ? device : topic + "/" + device;
    }

    /** What one sensor says in one record. */
    private final class SensorMessages {
        private final String name;
        private final Set<String> taken = new HashSet<>();
        private final Set<String> listed = new HashSet<>();
        private final Map<String, String> absent = new HashMap<>();
        private boolean isMapped;
        private boolean overLimit;

        SensorMessages(String name) {
            this.name = name;
        }

        /** Reads a message. The device is given if the mappings do not name it. */
        void read(Collection<Mapping> candidates, DeviceMessage message, @Nullable String device) {
            if (!collector.mayTry(Math.max(1, candidates.size()))) {
                overLimit = true;
                return;
            }
            for (Mapping mapping : values.inScope(candidates)) {
                try {
                    read(mapping, message, device);
                } catch (BadRecordException fault) {
                    isMapped = true;
                    collector.refuse(mapping.wall.id(), fault, 1);
                }
            }
        }

        private void read(Mapping mapping, DeviceMessage message, @Nullable String device) throws BadRecordException {
            String pointer = mapping.layout.locate(message.body());
            List<FoundValue> found = new ArrayList<>(FieldSearch.find(message, pointer, collector));
            found.removeIf(value -> !mapping.choice.takes(DeviceFields.of(message.body(), value)));
            if (!found.isEmpty()) {
                isMapped = true;
                taken.add(pointer);
                if (device != null) {
                    mapping.choice.checkOneDevice(
                            device, name, collector.origin().arrival());
                }
                found.forEach(value -> add(mapping, message, pointer, value, found.size() > 1));
            } else if (mapping.choice.takes(DeviceFields.of(message.body()))) {
                isMapped = true;
                absent.put(mapping.wall.id(), pointer);
            }
        }

        /** Lists the numbers below a pointer that no mapping took. An array's first row stands for the rest. */
        void list(String pointer, JsonNode node) {
            if (overLimit || listed.size() >= MAX_LISTED || pointer.length() > PayloadReader.MAX_NAME_LENGTH) {
                return;
            }
            if (node.isObject()) {
                node.properties()
                        .forEach(field -> list(MessageLayout.child(pointer, field.getKey()), field.getValue()));
            } else if (node.path(0).isObject()) {
                list(pointer + "/" + FieldSearch.EVERY_ROW, node.get(0));
            } else if (PayloadValues.isNumber(node) && !taken.contains(pointer)) {
                listed.add(pointer);
                values.noteUnmapped(name, pointer.isEmpty() ? null : pointer, node);
            }
        }

        void finish() {
            // A device may send its values in separate messages, so refuse only one with no mapped value at all.
            if (taken.isEmpty()) {
                absent.forEach((wall, pointer) -> collector.refuse(
                        wall, RefusalReason.MISSING_VALUE, MessageText.quote(name) + " has nothing at " + pointer, 1));
            }
            if (!isMapped && !overLimit) {
                values.skipUnmapped(
                        name, null, !values.inScope(mappings.named(name)).isEmpty());
            }
        }

        private void add(Mapping mapping, DeviceMessage message, String pointer, FoundValue found, boolean oneOfMany) {
            if (mapping.layout.isGap(found.value())) {
                return;
            }
            try {
                long arrival = collector.origin().arrival();
                Long time = mapping.layout.time(message, found, oneOfMany, arrival);
                mapping.choice.checkOneDevice(
                        DeviceFields.of(message.body(), found), time == null ? arrival : time, arrival);
                if (time == null && !undated.add(mapping)) {
                    throw new BadRecordException(
                            RefusalReason.BAD_TIME,
                            MessageText.quote(name) + " has several values and no times: give the sensor's 'time'");
                }
                Qualifiers stated = mapping.layout.qualifiers(message.body(), pointer, found.qualifiers());
                if (message.unit() != null && !mapping.isScaledByCorrection()) {
                    stated = stated.within(new Qualifiers(message.unit(), true, null));
                }
                values.add(mapping, found.value(), stated, time == null ? arrival : time);
            } catch (BadRecordException fault) {
                collector.refuse(mapping.wall.id(), fault, 1);
            }
        }
    }
}
