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
record Metric(MetricSeries series, JsonNode fields, long time) {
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
