package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.formats.text.MessageText;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a message says about a value: its unit and its quality.
 *
 * @param unitIsShared whether the unit stands beside several named values, and so may be that of another
 * @param objection why the value's flag speaks against it, if it does
 */
record Qualifiers(
        @Nullable String unit,
        boolean unitIsShared,
        @Nullable String objection) {
    static final Qualifiers NONE = new Qualifiers(null, false, null);

    /** An object with one of these keys is a point: all else in it is about that one value. */
    private static final Set<String> POINT_KEYS =
            Set.of("value", "Value", "val", "v", "state", "presentValue", "present_value", "present-value", "curVal");

    private static final List<String> UNIT_KEYS = List.of(
            "unit",
            "units",
            "Unit",
            "Units",
            "uom",
            "engUnit",
            "engUnits",
            "engineeringUnits",
            "unitOfMeasure",
            "unitOfMeasurement",
            "unit_of_measurement",
            "unit_of_measurement_str");
    private static final List<String> QUALITY_KEYS = List.of("quality", "Quality");
    private static final List<String> STATUS_KEYS = with(
            BacnetFlags.STATUS_FLAGS,
            "status",
            "Status",
            "statusCode",
            "StatusCode",
            "curStatus",
            "reliability",
            "Reliability");

    /** As in {@code temp_unit} and {@code tempUnit}. */
    private static final List<String> UNIT_SUFFIXES = List.of("_unit", "_units", "Unit");

    private static final List<String> QUALITY_SUFFIXES = List.of("_quality", "Quality");
    private static final List<String> STATUS_SUFFIXES =
            List.of("_status", "Status", "_status_flags", "_statusFlags", "StatusFlags");
    private static final List<String> OUT_OF_SERVICE_SUFFIXES =
            List.of("_out_of_service", "_outOfService", "OutOfService");

    private static List<String> with(List<String> keys, String... more) {
        return Stream.concat(Stream.of(more), keys.stream()).toList();
    }

    static Qualifiers ofUnit(@Nullable String unit) {
        return new Qualifiers(unit, false, null);
    }

    /** What an object says about its member with this key. */
    static Qualifiers beside(JsonNode holder, String key) {
        if (holder.size() < 2) {
            return NONE;
        }
        // Zigbee2MQTT's temperature_unit is that of the device's display. Its values are in °C all the same.
        List<String> unitSuffixes = holder.has("linkquality") ? List.of() : UNIT_SUFFIXES;
        String objection = objection(holder, key, QUALITY_SUFFIXES, false, true);
        objection = objection != null ? objection : objection(holder, key, STATUS_SUFFIXES, true, true);
        objection = objection != null ? objection : setFlag(holder, key, OUT_OF_SERVICE_SUFFIXES);
        if (BacnetFlags.PRESENT_VALUE.contains(key)) {
            objection = objection != null ? objection : objection(holder, "", BacnetFlags.STATUS_FLAGS, true, true);
            objection = objection != null ? objection : setFlag(holder, "", BacnetFlags.FAULT_OR_OVERRIDDEN);
        }
        Qualifiers own = new Qualifiers(unit(holder, key, unitSuffixes), false, objection);
        boolean point = POINT_KEYS.contains(key);
        // Home Assistant's states have their unit among their attributes.
        Qualifiers attributes = point ? ofUnit(unit(holder.path("attributes"), "", UNIT_KEYS)) : NONE;
        return own.within(in(holder, point)).within(attributes);
    }

    /**
     * What an object says under the usual keys.
     *
     * @param aboutOneValue if so, a flag that is not understood speaks against it. Elsewhere it may be the device's mode
     */
    static Qualifiers in(JsonNode object, boolean aboutOneValue) {
        String objection = objection(object, "", QUALITY_KEYS, false, aboutOneValue);
        objection = objection != null ? objection : objection(object, "", STATUS_KEYS, true, aboutOneValue);
        objection = objection != null ? objection : setFlag(object, "", BacnetFlags.OUT_OF_SERVICE);
        // Among a device's named fields, a fault may be that of the plant which it watches.
        if (objection == null && aboutOneValue) {
            objection = setFlag(object, "", BacnetFlags.FAULT_OR_OVERRIDDEN);
        }
        return new Qualifiers(unit(object, "", UNIT_KEYS), !aboutOneValue, objection);
    }

    /** Whether a field with this key holds a unit or a flag, of all the fields beside it or of one. */
    static boolean isKey(String key, JsonNode holder) {
        return UNIT_KEYS.contains(key)
                || QUALITY_KEYS.contains(key)
                || STATUS_KEYS.contains(key)
                || BacnetFlags.OUT_OF_SERVICE.contains(key)
                || BacnetFlags.FAULT_OR_OVERRIDDEN.contains(key)
                || isOfAField(key, OUT_OF_SERVICE_SUFFIXES, holder)
                || isOfAField(key, UNIT_SUFFIXES, holder)
                || isOfAField(key, QUALITY_SUFFIXES, holder)
                || isOfAField(key, STATUS_SUFFIXES, holder);
    }

    /** These, with what is said further from the value: the nearer unit counts, and any objection. */
    Qualifiers within(Qualifiers outer) {
        Qualifiers stating = unit != null ? this : outer;
        return new Qualifiers(stating.unit, stating.unitIsShared, objection != null ? objection : outer.objection);
    }

    /** These, for a value that has no other beside it. */
    Qualifiers ofOneValue() {
        return new Qualifiers(unit, false, objection);
    }

    private static boolean isOfAField(String key, List<String> suffixes, JsonNode holder) {
        for (String suffix : suffixes) {
            if (key.endsWith(suffix) && holder.has(key.substring(0, key.length() - suffix.length()))) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable String unit(JsonNode holder, String prefix, List<String> keys) {
        for (String key : keys) {
            JsonNode unit = holder.get(prefix.concat(key));
            if (unit != null
                    && !unit.isNull()
                    && !(unit.isTextual() && unit.textValue().isEmpty())) {
                return shown(unit);
            }
        }
        return null;
    }

    private static @Nullable String objection(
            JsonNode holder, String prefix, List<String> keys, boolean zeroIsGood, boolean mustBeGood) {
        for (String key : keys) {
            JsonNode flag = holder.get(prefix.concat(key));
            QualityFlag quality =
                    flag == null ? QualityFlag.GOOD : QualityFlag.of(BacnetFlags.unquoted(flag), zeroIsGood);
            if (flag != null && (quality == QualityFlag.BAD || (mustBeGood && quality == QualityFlag.UNKNOWN))) {
                return MessageText.clip(prefix + key) + " is " + MessageText.quote(shown(flag))
                        + (quality == QualityFlag.BAD ? "" : ", which is not known to mean good");
            }
        }
        return null;
    }

    /** The first of these flags that is set, where true is bad. */
    private static @Nullable String setFlag(JsonNode holder, String prefix, List<String> keys) {
        for (String key : keys) {
            JsonNode flag = holder.get(prefix.concat(key));
            if (flag != null && BacnetFlags.isSet(flag)) {
                return MessageText.clip(prefix + key) + " is " + MessageText.quote(flag.asText());
            }
        }
        return null;
    }

    /** A long container is not spelt out, since this may run once for each of many walls. */
    private static String shown(JsonNode node) {
        if (!node.isContainerNode()) {
            return node.asText();
        }
        boolean small = node.size() <= 4
                && node.valueStream().allMatch(member -> member.isBoolean() || member.canConvertToInt());
        return node.isArray() && small ? node.toString() : node.isArray() ? "[…]" : "{…}";
    }
}
