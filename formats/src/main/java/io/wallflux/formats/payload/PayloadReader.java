package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.wallflux.events.wall.Sensor;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.thermal.series.Channel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads payloads into an {@link ReadingCollector}, telling their forms apart by content. Bad input is refused, never thrown. */
public final class PayloadReader {
    /** The most bytes in a line or a JSON record. It bounds the tree in memory, and fits a Telegraf batch. */
    public static final int MAX_RECORD_BYTES = 2 << 20;

    static final int MAX_NAME_LENGTH = Sensor.LONGEST_NAME;

    private static final Pattern LIKE_A_LINE = Pattern.compile("#|(?:[^ \\\\\n]++|\\\\.){1,600}+ ++[^=\n]++=");

    private static final Set<String> NOTIFICATIONS = Set.of("alert", "digest", "wall-state");

    private final Mappings mappings;
    private final UnmappedSensors unmapped;
    private final StatestreamUnits units = new StatestreamUnits();

    public PayloadReader(Mappings mappings, UnmappedSensors unmapped) {
        this.mappings = mappings;
        this.unmapped = unmapped;
    }

    /** Reads an object, an array or JSON Lines: readings, SenML, Telegraf's metrics, or records that name a sensor. */
    public void json(byte[] payload, ReadingCollector collector) {
        collector.beginPayload(payload);
        RecordDispatcher records = new RecordDispatcher(null, collector);
        JsonRecords.read(payload, start(payload), collector, records);
        collector.beginPayload(payload);
        if (!records.any && collector.refusals().isEmpty()) {
            collector.refuse(null, RefusalReason.MALFORMED, "The payload holds no record", 1);
        }
    }

    /** Reads InfluxDB's line protocol. */
    public void lines(byte[] payload, TimeUnit precision, ReadingCollector collector) {
        collector.beginPayload(payload);
        RecordRouter router = new RecordRouter(mappings, new SensorValues(unmapped, collector), collector);
        LineSplitter splitter = new LineSplitter(payload);
        for (int from = start(payload), to; from < payload.length; from = to + 1) {
            to = splitter.endOfRecord(from);
            collector.beginRecord(from, to);
            if (to - from > MAX_RECORD_BYTES) {
                collector.refuse(
                        null, RefusalReason.TOO_LARGE, "A line may have " + MAX_RECORD_BYTES + " bytes at most", 1);
                continue;
            }
            String line = new String(payload, from, to - from, StandardCharsets.UTF_8).strip();
            try {
                if (!line.isEmpty() && !line.startsWith("#")) {
                    router.metric(LineProtocol.parse(
                            line, precision, collector.origin().arrival()));
                }
            } catch (BadRecordException fault) {
                to = splitter.firstLineOnly(from, to);
                collector.beginRecord(from, to);
                if (collector.origin().traffic() != Traffic.UNFILTERED) {
                    collector.refuse(null, fault, 1);
                }
            }
        }
        collector.beginPayload(payload);
    }

    /**
     * Reads a message of any form. If a wall maps {@code topic/key}, or else {@code topic}, the mapping says how.
     *
     * @param key a Kafka record's
     */
    public void message(String topic, byte @Nullable [] key, byte[] payload, ReadingCollector collector) {
        collector.beginPayload(payload);
        // The unit will hold for every wall, so it is not taken from a sender that may feed only some.
        if (collector.origin().wall() == null && collector.origin().building() == null) {
            units.note(topic, payload);
        }
        TopicAndKey address = new TopicAndKey(topic, key);
        RecordDispatcher records = new RecordDispatcher(address, collector);
        int start = start(payload);
        JsonNode pair = JsonRecords.pair(payload, start);
        // An empty second element is no sign of metadata, unless the topic is known to be a device's.
        if (pair != null
                && DeviceMessage.isValuesAndMetadata(pair)
                && (records.mapped != null || !pair.get(1).isEmpty())) {
            records.messages.message(records.sensorName(address), DeviceMessage.ofValuesAndMetadata(pair));
            return;
        }
        if (isJson(payload, start)) {
            JsonRecords.read(payload, start, collector, records);
            collector.beginPayload(payload);
            return;
        }
        String text = new String(payload, start, payload.length - start, StandardCharsets.UTF_8).strip();
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        JsonNode bare = text.equals("null")
                ? NullNode.getInstance()
                : TextNode.valueOf(quoted ? text.substring(1, text.length() - 1) : text);
        if (records.mapped != null || PayloadValues.isNumber(bare)) {
            records.messages.message(records.sensorName(address), DeviceMessage.ofBareValue(bare, units.of(topic)));
        } else if (LIKE_A_LINE.matcher(text).lookingAt()) {
            lines(payload, TimeUnit.NANOSECONDS, collector);
        } else if (collector.origin().traffic() != Traffic.UNFILTERED) {
            String what = text.isEmpty() ? "The record is empty" : "The record is not JSON, line protocol or a number";
            collector.refuse(null, RefusalReason.MALFORMED, what, 1);
        }
    }

    /** Reads a Sparkplug message. Its payload serves as evidence in refusals. */
    public void sparkplug(SparkplugMessage message, byte[] payload, ReadingCollector collector) {
        collector.beginPayload(payload);
        new SparkplugRouter(mappings, new SensorValues(unmapped, collector), collector).message(message);
    }

    /** Whether a wall maps the sensor with this name. */
    public boolean isMapped(String name) {
        return !mappings.named(name).isEmpty();
    }

    /** Whether a payload starts with an object, or with an array of them. */
    public static boolean isJson(byte[] payload) {
        return isJson(payload, start(payload));
    }

    private static boolean isJson(byte[] payload, int start) {
        int at = start < payload.length && payload[start] == '[' ? skipBlanks(payload, start + 1) : start;
        return at < payload.length && payload[at] == '{';
    }

    /** Where the content starts, after a byte-order mark and white space. */
    private static int start(byte[] payload) {
        boolean marked = payload.length > 2
                && payload[0] == (byte) 0xEF
                && payload[1] == (byte) 0xBB
                && payload[2] == (byte) 0xBF;
        return skipBlanks(payload, marked ? 3 : 0);
    }

    private static int skipBlanks(byte[] payload, int from) {
        int at = from;
        while (at < payload.length && isBlank(payload[at])) {
            at++;
        }
        return at;
    }

    static boolean isBlank(byte b) {
        return b == ' ' || b == '\n' || b == '\r' || b == '\t';
    }

    static int endOfLine(byte[] payload, int from) {
        int at = from;
        while (at < payload.length && payload[at] != '\n') {
            at++;
        }
        return at;
    }

    private record TopicAndKey(String topic, byte @Nullable [] key) {
        String name() {
            return key == null ? topic : topic + "/" + new String(key, StandardCharsets.UTF_8);
        }
    }

    /** Tells the forms of JSON records apart. */
    private final class RecordDispatcher implements JsonRecords.Handler {
        private final @Nullable TopicAndKey address;
        private final @Nullable String mapped;
        private final ReadingCollector collector;
        private final RecordRouter router;
        private final MessageRouter messages;
        private @Nullable Senml pack;
        private boolean any;

        RecordDispatcher(@Nullable TopicAndKey address, ReadingCollector collector) {
            this.address = address;
            this.collector = collector;
            SensorValues values = new SensorValues(unmapped, collector);
            this.router = new RecordRouter(mappings, values, collector);
            this.messages = new MessageRouter(mappings, values, collector);
            this.mapped = address == null || mappings.isEmpty() ? null : mappedName(address);
        }

        String sensorName(TopicAndKey of) {
            return mapped != null ? mapped : of.name();
        }

        private @Nullable String mappedName(TopicAndKey of) {
            String name = of.name();
            if (!mappings.named(name).isEmpty()) {
                return name;
            }
            return mappings.named(of.topic()).isEmpty() ? null : of.topic();
        }

        @Override
        public void record(ObjectNode record, boolean element) {
            any = true;
            if (mapped == null && collector.origin().traffic() == Traffic.UNFILTERED && isOwnNotification(record)) {
                return;
            }
            String topic = address == null ? null : address.topic();
            LorawanEvent event = LorawanEvent.of(record);
            if (event != null && (mapped != null || !(record.has("wall") || record.has("sensor")))) {
                messages.lorawanEvent(topic, mapped, event, record);
            } else if (DeviceMessage.isGatewayBatch(topic, record)) {
                messages.gatewayBatch(topic, mapped, record);
            } else if (mapped != null) {
                messages.message(mapped, DeviceMessage.of(record));
            } else if (pack != null || (element && Senml.startsPack(record))) {
                pack = pack == null ? new Senml() : pack;
                senml(pack, record);
            } else if (record.has("wall")) {
                router.reading(record);
            } else if (Metric.isTelegraf(record)) {
                telegraf(record);
            } else if (record.path("metrics").isArray() && record.size() == 1) {
                record.path("metrics").forEach(this::telegraf);
            } else if (record.path("sensor").isTextual()) {
                messages.message(record.path("sensor").asText(), DeviceMessage.ofNamedPoint(record));
            } else if (address == null || (collector.origin().traffic() == Traffic.DEDICATED && hasChannel(record))) {
                router.reading(record);
            } else {
                messages.message(address.name(), DeviceMessage.of(record));
            }
        }

        @Override
        public boolean isMidSequence() {
            return pack != null;
        }

        @Override
        public void endOfArray() {
            pack = null;
        }

        /** Wallflux may publish alerts and states on the broker that it follows. */
        private boolean isOwnNotification(JsonNode record) {
            return record.path("schema").isNumber()
                    && NOTIFICATIONS.contains(record.path("type").asText());
        }

        /** A weather station's own message may well have a key such as wind. */
        private boolean hasChannel(JsonNode record) {
            return Arrays.stream(Channel.values())
                    .anyMatch(channel -> !channel.isWeather() && record.has(channel.key()));
        }

        private void senml(Senml bases, JsonNode record) {
            try {
                Senml.SenmlValue measurement =
                        bases.resolve(record, collector.origin().arrival());
                if (measurement != null) {
                    router.measurement(measurement);
                }
            } catch (BadRecordException fault) {
                collector.refuse(null, fault, 1);
            }
        }

        private void telegraf(JsonNode record) {
            try {
                router.metric(Metric.ofTelegraf(record, collector.origin().arrival()));
            } catch (BadRecordException fault) {
                collector.refuse(null, fault, Math.max(1, record.path("fields").size()));
            }
        }
    }
}
