package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.formats.text.MessageText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the records of one SenML pack, as RFC 8428, section 4, lays down. Base fields carry on to later records. */
final class Senml {
    /** Times below this many seconds are relative to now (RFC 8428, 4.5.3). */
    private static final double ABSOLUTE_FROM = 1 << 28;

    private static final int VERSION = 10; // That of RFC 8428.

    private static final Set<String> OTHER_BASES = Set.of("bu", "bv", "bs");

    private String baseName = "";
    private @Nullable String baseUnit;
    private double baseTime;
    private double baseValue;
    private @Nullable BadRecordException baseError;

    /**
     * A resolved record.
     *
     * @param time in milliseconds since 1970
     */
    record SenmlValue(String name, @Nullable String unit, long time, double value) {}

    static boolean startsPack(JsonNode record) {
        if (record.has("wall") || record.has("time")) {
            return false;
        }
        // A device's own message may have a key such as bv, for its battery's voltage, among others.
        return record.has("bn")
                || record.has("n")
                || record.has("bt")
                || record.has("bver")
                || (!record.isEmpty()
                        && record.propertyStream().allMatch(field -> OTHER_BASES.contains(field.getKey())));
    }

    /** The record's measurement, or null if it holds only base fields. */
    @Nullable
    SenmlValue resolve(JsonNode record, long arrival) throws BadRecordException {
        if (baseError == null) {
            try {
                takeBases(record);
            } catch (BadRecordException fault) {
                // Later records would resolve against a base that their sender did not mean.
                baseError = fault;
            }
        }
        if (baseError != null) {
            throw baseError;
        }
        String name = baseName + text(record, "n");
        if (!record.has("v")) {
            if (List.of("vs", "vb", "vd", "s", "n").stream().anyMatch(record::has)) {
                throw new BadRecordException(
                        RefusalReason.MISSING_VALUE, MessageText.quote(name) + " has no numeric value 'v'");
            }
            return null;
        }
        if (name.isEmpty()) {
            throw new BadRecordException(RefusalReason.MALFORMED, "A SenML record needs a name");
        }
        double seconds = baseTime + number(record, "t", 0);
        long time = Math.round(1000 * seconds + (seconds < ABSOLUTE_FROM ? (double) arrival : 0));
        String unit = record.has("u") ? text(record, "u") : baseUnit;
        return new SenmlValue(
                name, unit, time, baseValue + PayloadValues.of(MessageText.quote(name), record.path("v")));
    }

    private void takeBases(JsonNode record) throws BadRecordException {
        for (Map.Entry<String, JsonNode> field : record.properties()) {
            if (field.getKey().endsWith("_")) {
                throw new BadRecordException(
                        RefusalReason.MALFORMED,
                        "The SenML field " + MessageText.quote(field.getKey()) + " is not understood");
            }
        }
        if (number(record, "bver", VERSION) > VERSION) {
            throw new BadRecordException(
                    RefusalReason.MALFORMED, "Only SenML up to version " + VERSION + " is understood");
        }
        baseName = record.has("bn") ? text(record, "bn") : baseName;
        baseUnit = record.has("bu") ? text(record, "bu") : baseUnit;
        baseTime = number(record, "bt", baseTime);
        baseValue = number(record, "bv", baseValue);
    }

    private static String text(JsonNode record, String label) throws BadRecordException {
        JsonNode text = record.path(label);
        if (!text.isMissingNode()
                && !(text.isTextual() && text.textValue().length() <= PayloadReader.MAX_NAME_LENGTH)) {
            throw new BadRecordException(
                    RefusalReason.MALFORMED,
                    "SenML's " + label + " must be a text of " + PayloadReader.MAX_NAME_LENGTH + " characters at most");
        }
        return text.asText();
    }

    private static double number(JsonNode record, String label, double absent) throws BadRecordException {
        JsonNode number = record.path(label);
        if (!number.isMissingNode() && !(number.isNumber() && Double.isFinite(number.doubleValue()))) {
            throw new BadRecordException(RefusalReason.MALFORMED, "SenML's " + label + " must be a number");
        }
        return number.asDouble(absent);
    }
}
