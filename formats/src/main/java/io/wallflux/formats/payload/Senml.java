package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Resolves the records of one SenML pack, as RFC 8428, section 4, lays down. Base fields carry on to later records. */
final class Senml {
    /** Times below this many seconds are relative to now. */
    private static final double ABSOLUTE_FROM = 1 << 28;

    private static final int VERSION = 10;

    private String baseName = "";
    private @Nullable String baseUnit;
    private double baseTime;
    private double baseValue;
    private @Nullable Unusable spoilt;

    /**
     * A resolved record.
     *
     * @param time in milliseconds since 1970
     */
    record Measurement(String name, @Nullable String unit, long time, double value) {}

    static boolean startsPack(JsonNode record) {
        return !record.has("wall")
                && !record.has("time")
                && (record.has("bn") || record.has("n") || record.has("bt") || record.has("bver"));
    }

    /** The record's measurement, or null if it holds only base fields. */
    @Nullable
    Measurement resolve(JsonNode record, long arrival) throws Unusable {
        if (spoilt == null) {
            try {
                takeBases(record);
            } catch (Unusable fault) {
                // Later records would resolve against a base that their sender did not mean.
                spoilt = fault;
            }
        }
        if (spoilt != null) {
            throw spoilt;
        }
        String name = baseName + text(record, "n");
        if (!record.has("v")) {
            if (List.of("vs", "vb", "vd", "s", "n").stream().anyMatch(record::has)) {
                throw new Unusable(Reason.MISSING_VALUE, Unusable.quoted(name) + " has no numeric value 'v'");
            }
            return null;
        }
        if (name.isEmpty()) {
            throw new Unusable(Reason.MALFORMED, "A SenML record needs a name");
        }
        double seconds = baseTime + number(record, "t", 0);
        long time = Math.round(1000 * seconds + (seconds < ABSOLUTE_FROM ? (double) arrival : 0));
        String unit = record.has("u") ? text(record, "u") : baseUnit;
        return new Measurement(name, unit, time, baseValue + Numbers.of(Unusable.quoted(name), record.path("v")));
    }

    private void takeBases(JsonNode record) throws Unusable {
        for (Map.Entry<String, JsonNode> field : record.properties()) {
            if (field.getKey().endsWith("_")) {
                throw new Unusable(
                        Reason.MALFORMED, "The SenML field " + Unusable.quoted(field.getKey()) + " is not understood");
            }
        }
        if (number(record, "bver", VERSION) > VERSION) {
            throw new Unusable(Reason.MALFORMED, "Only SenML up to version " + VERSION + " is understood");
        }
        baseName = record.has("bn") ? text(record, "bn") : baseName;
        baseUnit = record.has("bu") ? text(record, "bu") : baseUnit;
        baseTime = number(record, "bt", baseTime);
        baseValue = number(record, "bv", baseValue);
    }

    private static String text(JsonNode record, String label) throws Unusable {
        JsonNode text = record.path(label);
        if (!text.isMissingNode() && !(text.isTextual() && text.textValue().length() <= Payloads.LONGEST_NAME)) {
            throw new Unusable(
                    Reason.MALFORMED,
                    "SenML's " + label + " must be a text of " + Payloads.LONGEST_NAME + " characters at most");
        }
        return text.asText();
    }

    private static double number(JsonNode record, String label, double absent) throws Unusable {
        JsonNode number = record.path(label);
        if (!number.isMissingNode() && !(number.isNumber() && Double.isFinite(number.doubleValue()))) {
            throw new Unusable(Reason.MALFORMED, "SenML's " + label + " must be a number");
        }
        return number.asDouble(absent);
    }
}
