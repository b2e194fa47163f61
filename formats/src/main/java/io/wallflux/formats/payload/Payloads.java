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
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads payloads into an {@link Intake}, telling their forms apart by content. Bad input is refused, never thrown. */
public final class Payloads {
    /** The most bytes in a line, or in one JSON record. */
    public static final int LONGEST_RECORD = 2 << 20;

    static final int LONGEST_NAME = Sensor.LONGEST_NAME;

    private static final Pattern LIKE_A_LINE = Pattern.compile("#|(?:[^ \\\\\n]++|\\\\.){1,600}+ ++[^=\n]++=");

    private final Mappings mappings;
    private final UnmappedSensors unmapped;

    public Payloads(Mappings mappings, UnmappedSensors unmapped) {
        this.mappings = mappings;
        this.unmapped = unmapped;
    }

    /** Reads an object, an array or JSON Lines: readings, SenML, Telegraf's metrics, or records that name a sensor. */
    public void json(byte[] payload, Intake intake) {
        intake.within(payload);
        Records records = new Records(null, intake);
        JsonRecords.read(payload, start(payload), intake, records);
        intake.within(payload);
        if (!records.any && intake.refusals().isEmpty()) {
            intake.refuse(null, Reason.MALFORMED, "The payload holds no record", 1);
        }
    }

    /** Reads InfluxDB's line protocol. */
    public void lines(byte[] payload, TimeUnit precision, Intake intake) {
        intake.within(payload);
        Routing routing = new Routing(mappings, unmapped, intake);
        for (int from = start(payload), to; from < payload.length; from = to + 1) {
            to = endOfLine(payload, from);
            intake.at(from, to);
            if (to - from > LONGEST_RECORD) {
                intake.refuse(null, Reason.TOO_LARGE, "A line may have " + LONGEST_RECORD + " bytes at most", 1);
                continue;
            }
            String line = new String(payload, from, to - from, StandardCharsets.UTF_8).strip();
            try {
                if (!line.isEmpty() && !line.startsWith("#")) {
                    routing.metric(
                            LineProtocol.parse(line, precision, intake.origin().arrival()));
                }
            } catch (Unusable fault) {
                if (intake.origin().traffic() != Traffic.OVERHEARD) {
                    intake.refuse(null, fault, 1);
                }
            }
        }
        intake.within(payload);
    }

    /**
     * Reads a message of any form. If a wall maps {@code topic/key}, or else {@code topic}, the mapping says how.
     *
     * @param key a Kafka record's
     */
    public void message(String topic, byte @Nullable [] key, byte[] payload, Intake intake) {
        intake.within(payload);
        Records records = new Records(new Address(topic, key), intake);
        int start = start(payload);
        if (isJson(payload, start)) {
            JsonRecords.read(payload, start, intake, records);
            intake.within(payload);
            return;
        }
        String text = new String(payload, start, payload.length - start, StandardCharsets.UTF_8).strip();
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        JsonNode bare = text.equals("null")
                ? NullNode.getInstance()
                : TextNode.valueOf(quoted ? text.substring(1, text.length() - 1) : text);
        if (records.mapped != null || Numbers.isNumber(bare)) {
            String name = records.mapped != null ? records.mapped : new Address(topic, key).name();
            records.routing.message(name, bare, false);
        } else if (LIKE_A_LINE.matcher(text).lookingAt()) {
            lines(payload, TimeUnit.NANOSECONDS, intake);
        } else if (intake.origin().traffic() != Traffic.OVERHEARD) {
            String what = text.isEmpty() ? "The record is empty" : "The record is not JSON, line protocol or a number";
            intake.refuse(null, Reason.MALFORMED, what, 1);
        }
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

    private record Address(String topic, byte @Nullable [] key) {
        String name() {
            return key == null ? topic : topic + "/" + new String(key, StandardCharsets.UTF_8);
        }
    }

    /** Tells the forms of JSON records apart. */
    private final class Records implements JsonRecords.Handler {
        private final @Nullable Address address;
        private final @Nullable String mapped;
        private final Intake intake;
        private final Routing routing;
        private @Nullable Senml pack;
        private boolean any;

        Records(@Nullable Address address, Intake intake) {
            this.address = address;
            this.intake = intake;
            this.routing = new Routing(mappings, unmapped, intake);
            this.mapped = address == null || mappings.isEmpty() ? null : mappedName(address);
        }

        private @Nullable String mappedName(Address of) {
            String name = of.name();
            if (!mappings.named(name).isEmpty()) {
                return name;
            }
            return mappings.named(of.topic()).isEmpty() ? null : of.topic();
        }

        @Override
        public void record(ObjectNode record, boolean element) {
            any = true;
            if (mapped != null) {
                routing.message(mapped, record, false);
            } else if (pack != null || (element && Senml.startsPack(record))) {
                pack = pack == null ? new Senml() : pack;
                senml(pack, record);
            } else if (record.has("wall")) {
                routing.reading(record);
            } else if (Metric.isTelegraf(record)) {
                telegraf(record);
            } else if (record.path("metrics").isArray() && record.size() == 1) {
                record.path("metrics").forEach(this::telegraf);
            } else if (record.path("sensor").isTextual()) {
                routing.message(record.path("sensor").asText(), record, true);
            } else if (address == null || (intake.origin().traffic() == Traffic.DEDICATED && hasChannel(record))) {
                routing.reading(record);
            } else {
                routing.message(address.name(), record, false);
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

        private boolean hasChannel(JsonNode record) {
            return Arrays.stream(Channel.values()).anyMatch(channel -> record.has(channel.key()));
        }

        private void senml(Senml bases, JsonNode record) {
            try {
                Senml.Measurement measurement =
                        bases.resolve(record, intake.origin().arrival());
                if (measurement != null) {
                    routing.measurement(measurement);
                }
            } catch (Unusable fault) {
                intake.refuse(null, fault, 1);
            }
        }

        private void telegraf(JsonNode record) {
            try {
                routing.metric(Metric.ofTelegraf(record, intake.origin().arrival()));
            } catch (Unusable fault) {
                intake.refuse(null, fault, Math.max(1, record.path("fields").size()));
            }
        }
    }
}
