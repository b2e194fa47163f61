package io.wallflux.ingest.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.wallflux.formats.text.MessageText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.jspecify.annotations.Nullable;

/**
 * Sparkplug B's payloads, by Eclipse Tahu's protocol classes. Tahu's own decoder is not used, since it throws at a
 * metric whose birth it has not seen, and inflates without a limit.
 */
public final class SparkplugCodec {
    /** After decompression. That of an MQTT message, which also bounds the objects that parsing makes. */
    private static final int MAX_BYTES = 1 << 20;

    private static final String COMPRESSED = "SPBV1.0_COMPRESSED";
    private static final int GOOD = 192;

    private SparkplugCodec() {}

    /** The command that asks a node to send its birth certificates again. */
    public static byte[] rebirthRequest(long epochMillis) {
        return Payload.newBuilder()
                .setTimestamp(epochMillis)
                .addMetrics(Payload.Metric.newBuilder()
                        .setName("Node Control/Rebirth")
                        .setTimestamp(epochMillis)
                        .setDatatype(DataType.Boolean_VALUE)
                        .setBooleanValue(true))
                .build()
                .toByteArray();
    }

    static Payload decode(byte[] bytes) throws IOException {
        Payload payload = Payload.parseFrom(bytes);
        if (!payload.getUuid().equals(COMPRESSED)) {
            return payload;
        }
        boolean gzip = payload.getMetricsList().stream()
                .anyMatch(metric -> metric.getName().equals("algorithm")
                        && metric.getStringValue().equalsIgnoreCase("GZIP"));
        InputStream body = new ByteArrayInputStream(payload.getBody().toByteArray());
        try (InputStream inflated = gzip ? new GZIPInputStream(body) : new InflaterInputStream(body)) {
            byte[] content = inflated.readNBytes(MAX_BYTES + 1);
            if (content.length > MAX_BYTES) {
                throw new IOException("It has more than " + MAX_BYTES + " bytes once decompressed");
            }
            return Payload.parseFrom(content);
        }
    }

    /** A metric's value; null for a whole number of unknown type, since its sign cannot be told. */
    static @Nullable JsonNode value(Payload.Metric metric, int datatype) {
        if (metric.getIsNull()) {
            return NullNode.getInstance();
        }
        return switch (metric.getValueCase()) {
            case INT_VALUE -> whole(Integer.toUnsignedLong(metric.getIntValue()), datatype);
            case LONG_VALUE -> whole(metric.getLongValue(), datatype);
            // By its shortest decimal, so that 18.4 does not become 18.399999618.
            case FLOAT_VALUE -> DoubleNode.valueOf(Double.parseDouble(Float.toString(metric.getFloatValue())));
            case DOUBLE_VALUE -> DoubleNode.valueOf(metric.getDoubleValue());
            case BOOLEAN_VALUE -> BooleanNode.valueOf(metric.getBooleanValue());
            case STRING_VALUE -> TextNode.valueOf(metric.getStringValue());
            case VALUE_NOT_SET -> NullNode.getInstance();
            default -> TextNode.valueOf("a data set, an array or bytes");
        };
    }

    /** Signed numbers travel as unsigned ones, in two's complement at their own width or at the field's. */
    private static @Nullable JsonNode whole(long bits, int datatype) {
        return switch (datatype) {
            case DataType.Unknown_VALUE -> null;
            case DataType.Int8_VALUE -> DoubleNode.valueOf((byte) bits);
            case DataType.Int16_VALUE -> DoubleNode.valueOf((short) bits);
            case DataType.Int32_VALUE -> DoubleNode.valueOf((int) bits);
            case DataType.UInt64_VALUE -> DoubleNode.valueOf(Double.parseDouble(Long.toUnsignedString(bits)));
            default -> DoubleNode.valueOf((double) bits);
        };
    }

    /** The specification names no property for the unit. Ignition's {@code engUnit} is the usual one. */
    static @Nullable String unit(Payload.Metric metric) {
        Payload.PropertyValue unit = property(metric, "engUnit", "engUnits", "engineeringUnits", "unit", "units");
        if (unit == null || (unit.hasStringValue() && unit.getStringValue().isEmpty())) {
            return null;
        }
        return unit.hasStringValue() ? MessageText.clip(unit.getStringValue()) : Long.toString(code(unit));
    }

    /** The property {@code Quality}, unless it is good. A metric without it is good. */
    static @Nullable String badQuality(Payload.Metric metric) {
        Payload.PropertyValue quality = property(metric, "Quality");
        if (quality == null || code(quality) == GOOD || quality.getStringValue().equalsIgnoreCase("good")) {
            return null;
        }
        return quality.hasStringValue() ? MessageText.clip(quality.getStringValue()) : Long.toString(code(quality));
    }

    private static long code(Payload.PropertyValue value) {
        return value.hasLongValue() ? value.getLongValue() : value.getIntValue();
    }

    private static Payload.@Nullable PropertyValue property(Payload.Metric metric, String... keys) {
        Payload.PropertySet properties = metric.getProperties();
        for (int i = 0; i < Math.min(properties.getKeysCount(), properties.getValuesCount()); i++) {
            for (String key : keys) {
                if (key.equalsIgnoreCase(properties.getKeys(i))
                        && !properties.getValues(i).getIsNull()) {
                    return properties.getValues(i);
                }
            }
        }
        return null;
    }
}
