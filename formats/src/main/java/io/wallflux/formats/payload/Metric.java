package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.formats.value.Unit;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * One line of InfluxDB's line protocol, or one of Telegraf's JSON metrics.
 *
 * @param fields an object
 * @param time in milliseconds since 1970
 */
record Metric(MetricSeries series, JsonNode fields, long time) {
    /** Those of Home Assistant's units that no channel has. A measurement that is no unit is an entity's id or a word. */
    private static final Pattern OTHER_UNITS = Pattern.compile("[°/%]|^(Beaufort|lx)$");

    JsonNode tags() {
        ObjectNode tags = JsonNodeFactory.instance.objectNode();
        series.tags().forEach(tags::put);
        return tags;
    }

    /** What its {@link #tags} say about every field. Home Assistant names a measurement after its values' unit. */
    Qualifiers tagged(JsonNode tags) {
        boolean namedByUnit = tags.has("entity_id")
                && (Unit.isUnit(series.measurement())
                        || OTHER_UNITS.matcher(series.measurement()).find());
        Qualifiers measurement = new Qualifiers(namedByUnit ? series.measurement() : null, false, null);
        return Qualifiers.in(tags, fields.size() == 1 || fields.has("value")).within(measurement);
    }

    /** What is said about a field, given what the tags say. */
    Qualifiers about(String field, Qualifiers tagged) {
        // Home Assistant's other fields are attributes, with units of their own.
        boolean attribute = series.tags().containsKey("entity_id") && !field.equals("value");
        return attribute ? Qualifiers.NONE : Qualifiers.beside(fields, field).within(tagged);
    }

    static boolean isTelegraf(JsonNode record) {
        return record.path("fields").isObject() && record.path("name").isTextual();
    }

    static Metric ofTelegraf(JsonNode record, long arrival) throws BadRecordException {
        if (!isTelegraf(record)) {
            throw new BadRecordException(RefusalReason.MALFORMED, "A Telegraf metric needs a name and fields");
        }
        SortedMap<String, String> tags = new TreeMap<>();
        record.path("tags")
                .properties()
                .forEach(tag -> tags.put(tag.getKey(), tag.getValue().asText()));
        long time = record.hasNonNull("timestamp") ? PayloadTimes.of(record.path("timestamp"), null, arrival) : arrival;
        return new Metric(new MetricSeries(record.path("name").asText(), tags), record.path("fields"), time);
    }
}
