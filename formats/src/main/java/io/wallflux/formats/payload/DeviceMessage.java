package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A device's own message, or a bare value.
 *
 * @param metadata what describes the body's values, under the same keys; a missing node if nothing does
 * @param unit that of a bare value, if it was sent apart
 * @param usualTime the pointer to its time, where its form has one and the mapping names none
 */
record DeviceMessage(
        JsonNode body,
        JsonNode metadata,
        @Nullable String unit,
        @Nullable String usualTime) {
    private static final String THINGSBOARD_TIME = "/ts";

    /** ThingsBoard's <code>{"ts": …, "values": {…}}</code> is known by its form. */
    static DeviceMessage of(JsonNode body) {
        return new DeviceMessage(
                body,
                MissingNode.getInstance(),
                null,
                hasValues(body) && body.at(THINGSBOARD_TIME).isNumber() ? THINGSBOARD_TIME : null);
    }

    static DeviceMessage ofBareValue(JsonNode value, @Nullable String unit) {
        return new DeviceMessage(value, MissingNode.getInstance(), unit, null);
    }

    /** A record that names its sensor. */
    static DeviceMessage ofNamedPoint(JsonNode record) {
        return new DeviceMessage(record, MissingNode.getInstance(), null, "/time");
    }

    static DeviceMessage ofGatewayRow(JsonNode row) {
        return new DeviceMessage(row, MissingNode.getInstance(), null, THINGSBOARD_TIME);
    }

    static DeviceMessage ofValuesAndMetadata(JsonNode pair) {
        return new DeviceMessage(pair.path(0), pair.path(1), null, null);
    }

    static boolean hasValues(JsonNode row) {
        return row.path("values").isObject();
    }

    /** Whether this is VOLTTRON's {@code [values, metadata]}, of a whole device or of one point. */
    static boolean isValuesAndMetadata(JsonNode node) {
        if (!node.isArray() || node.size() != 2 || !node.get(1).isObject()) {
            return false;
        }
        JsonNode values = node.get(0);
        JsonNode metadata = node.get(1);
        if (!values.isObject()) {
            return values.isValueNode() && (metadata.has("units") || metadata.has("type") || metadata.has("tz"));
        }
        // Two messages of one form agree on which members are objects. Values and their metadata do not.
        for (Map.Entry<String, JsonNode> point : metadata.properties()) {
            if (!point.getValue().isObject()) {
                return false;
            }
            if (values.path(point.getKey()).isValueNode()) {
                return metadata.valueStream().allMatch(JsonNode::isObject);
            }
        }
        return metadata.isEmpty();
    }

    /** Whether this is a list of rows under each device's name, as ThingsBoard's gateway sends. */
    static boolean isGatewayBatch(@Nullable String topic, JsonNode record) {
        boolean known = topic != null && topic.endsWith("gateway/telemetry");
        for (JsonNode rows : record) {
            if (!rows.isArray()) {
                return false;
            }
            for (JsonNode row : rows) {
                if (!row.isObject()) {
                    return false;
                }
                known |= hasValues(row);
            }
        }
        return known && !record.isEmpty();
    }
}
