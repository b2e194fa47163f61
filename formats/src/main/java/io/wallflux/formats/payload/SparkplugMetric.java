package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * One value of a Sparkplug message.
 *
 * @param name with a template's members as {@code INSTANCE/MEMBER}
 * @param time in milliseconds since 1970; null if neither the metric nor its payload has one
 * @param badQuality the quality code, unless it is good
 * @param declared whether a birth certificate had the metric, so that a missing unit means that it has none
 */
public record SparkplugMetric(
        String name,
        JsonNode value,
        @Nullable Long time,
        @Nullable String unit,
        @Nullable String badQuality,
        boolean declared) {
    public static final int OVERHEAD = 200; // An estimate of the objects' own bytes, a short unit's included.

    long sizeInBytes() {
        return OVERHEAD + name.length() + (value.isTextual() ? value.textValue().length() : 0L);
    }
}
