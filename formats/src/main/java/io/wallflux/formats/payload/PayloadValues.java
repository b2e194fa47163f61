package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.Unit;
import io.wallflux.formats.value.UnitConversion;
import io.wallflux.thermal.series.Channel;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Values and units in messages. Unlike a file's cell, a quoted number has no decimal comma, grouping or unit. */
final class PayloadValues {
    /** Stricter than {@link Double#parseDouble}, which would take "68F" for 68. */
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(?:\\d{1,40}+(?:\\.\\d{0,40}+)?|\\.\\d{1,40}+)(?:[eE][+-]?\\d{1,4})?");

    /** SenML's and Tasmota's spellings. */
    private static final Map<String, Unit> SYMBOLS =
            Map.of("Cel", Unit.CELSIUS, "C", Unit.CELSIUS, "F", Unit.FAHRENHEIT, "K", Unit.KELVIN, "W/m2", Unit.WATTS);

    /** Room for a rounded factor, and for a calibration. No unit's own factor and offset are this near to 1 and 0. */
    private static final double SCALE_TOLERANCE = 0.05;

    private static final double OFFSET_TOLERANCE = 3;

    private PayloadValues() {}

    static @Nullable Unit unit(String symbol) {
        return SYMBOLS.containsKey(symbol) ? SYMBOLS.get(symbol) : Unit.of(symbol);
    }

    /** A value in its channel's unit, given what its message says about it. */
    static double toSi(UnitConversion conversion, JsonNode value, Qualifiers stated) throws BadRecordException {
        Channel channel = conversion.channel();
        if (stated.objection() != null) {
            throw new BadRecordException(
                    RefusalReason.BAD_QUALITY, channel.key() + " is not used, since its " + stated.objection());
        }
        double number = of(channel.key(), value);
        String symbol = stated.unit();
        if (symbol == null || conversion.unit() != null) {
            return conversion.toSi(number, Unit.siOf(channel));
        }
        Unit unit = unit(symbol);
        if (unit != null && (isAnotherValues(unit, stated, channel) || isConvertedBy(conversion, unit))) {
            return conversion.toSi(number, Unit.siOf(channel));
        }
        if (unit == null || !unit.suits(channel) || unit.isVoltage()) {
            throw new BadRecordException(
                    RefusalReason.WRONG_UNIT,
                    MessageText.quote(symbol) + " is not a unit of " + channel.key()
                            + "; a unit in the wall's mapping overrides it");
        }
        return conversion.toSi(number, unit);
    }

    /** As °F is in a message with a temperature and a flux. Any sensor might give a voltage. */
    private static boolean isAnotherValues(Unit unit, Qualifiers stated, Channel channel) {
        return stated.unitIsShared() && !unit.suits(channel) && !unit.isVoltage();
    }

    /** Whether a mapping's scale and offset convert from this unit themselves. It must not be done twice. */
    private static boolean isConvertedBy(UnitConversion conversion, Unit unit) {
        double scale = Math.abs(conversion.scale());
        if (unit.isVoltage()) {
            return scale != 1;
        }
        return unit.suits(conversion.channel())
                && Math.abs(scale / (unit.convert(1) - unit.convert(0)) - 1) <= SCALE_TOLERANCE
                && Math.abs(conversion.offset() - unit.convert(0)) <= OFFSET_TOLERANCE;
    }

    static boolean isDecimal(String text) {
        return DECIMAL.matcher(text).matches();
    }

    static boolean isNumber(JsonNode value) {
        return value.isNumber() || (value.isTextual() && isDecimal(value.textValue()));
    }

    static double of(String name, JsonNode value) throws BadRecordException {
        if (!isNumber(value)) {
            String text = value.isTextual() ? value.textValue() : value.toString();
            throw new BadRecordException(
                    RefusalReason.NOT_A_NUMBER, name + " is " + MessageText.quote(text) + ", not a number");
        }
        return value.isNumber() ? value.doubleValue() : Double.parseDouble(value.textValue());
    }
}
