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

    private PayloadValues() {}

    static @Nullable Unit unit(String symbol) {
        return SYMBOLS.containsKey(symbol) ? SYMBOLS.get(symbol) : Unit.of(symbol);
    }

    /** A value in °C or W/m², given the unit that its message states, if any. */
    static double toSi(UnitConversion conversion, double value, @Nullable String stated) throws BadRecordException {
        Channel channel = conversion.channel();
        if (stated == null || conversion.unit() != null) {
            return conversion.toSi(value, Unit.siOf(channel));
        }
        Unit unit = unit(stated);
        if (unit == null || !unit.suits(channel) || unit.isVoltage()) {
            throw new BadRecordException(
                    RefusalReason.WRONG_UNIT,
                    MessageText.quote(stated) + " is not a unit of " + channel.key()
                            + "; a unit in the wall's mapping overrides it");
        }
        return conversion.toSi(value, unit);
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
