package io.wallflux.formats.payload;

import java.util.SortedMap;

/** A measurement and its tags, as InfluxDB and Telegraf name a source of values. */
record MetricSeries(String measurement, SortedMap<String, String> tags) {
    /** As line protocol writes it, which is how a mapping names it. */
    String name() {
        StringBuilder name = new StringBuilder();
        escape(measurement, ", \\", name);
        tags.forEach((key, value) -> {
            escape(key, ",= \\", name.append(','));
            escape(value, ",= \\", name.append('='));
        });
        return name.toString();
    }

    /** Whether this is the other's measurement, with at least its tags. */
    boolean matches(MetricSeries other) {
        return measurement.equals(other.measurement) && tags.entrySet().containsAll(other.tags.entrySet());
    }

    private static void escape(String text, String special, StringBuilder out) {
        for (int i = 0; i < text.length(); i++) {
            if (special.indexOf(text.charAt(i)) >= 0) {
                out.append('\\');
            }
            out.append(text.charAt(i));
        }
    }
}
