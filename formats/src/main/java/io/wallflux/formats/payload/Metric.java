package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One line of InfluxDB's line protocol, or one of Telegraf's JSON metrics.
 *
 * @param fields an object
 * @param time in milliseconds since 1970
 */
record Metric(Series series, JsonNode fields, long time) {
    static boolean isTelegraf(JsonNode record) {
        return record.path("fields").isObject() && record.path("name").isTextual();
    }

    static Metric ofTelegraf(JsonNode record, long arrival) throws Unusable {
        if (!isTelegraf(record)) {
            throw new Unusable(Reason.MALFORMED, "A Telegraf metric needs a name and fields");
        }
        SortedMap<String, String> tags = new TreeMap<>();
        record.path("tags")
                .properties()
                .forEach(tag -> tags.put(tag.getKey(), tag.getValue().asText()));
        long time = record.hasNonNull("timestamp") ? Times.of(record.path("timestamp"), null, arrival) : arrival;
        return new Metric(new Series(record.path("name").asText(), tags), record.path("fields"), time);
    }
}
