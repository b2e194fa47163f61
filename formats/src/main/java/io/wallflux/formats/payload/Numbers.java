package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;

/** Values in messages. Many devices put a number in quotes. */
final class Numbers {
    /** Stricter than {@link Double#parseDouble}, which would take "68F" for 68. */
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(?:\\d{1,40}+(?:\\.\\d{0,40}+)?|\\.\\d{1,40}+)(?:[eE][+-]?\\d{1,4})?");

    private Numbers() {}

    static boolean isDecimal(String text) {
        return DECIMAL.matcher(text).matches();
    }

    static boolean isNumber(JsonNode value) {
        return value.isNumber() || (value.isTextual() && isDecimal(value.textValue()));
    }

    static double of(String name, JsonNode value) throws Unusable {
        if (!isNumber(value)) {
            String text = value.isTextual() ? value.textValue() : value.toString();
            throw new Unusable(Reason.NOT_A_NUMBER, name + " is " + Unusable.quoted(text) + ", not a number");
        }
        return value.isNumber() ? value.doubleValue() : Double.parseDouble(value.textValue());
    }
}
