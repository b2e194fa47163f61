package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses one line of InfluxDB's line protocol: {@code measurement[,tag=value…] field=value[,…] [timestamp]}. */
final class LineProtocol {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,19}i|\\d{1,20}u");
    private static final Set<String> TRUE = Set.of("t", "T", "true", "True", "TRUE");
    private static final Set<String> FALSE = Set.of("f", "F", "false", "False", "FALSE");

    private final String line;
    private int at;

    private LineProtocol(String line) {
        this.line = line;
    }

    /** Parses a line that has no white space around it. */
    static Metric parse(String line, TimeUnit precision, long arrival) throws Unusable {
        LineProtocol cursor = new LineProtocol(line);
        Series series = cursor.series();
        cursor.skipSpaces();
        JsonNode fields = cursor.fields();
        if (cursor.at == line.length()) {
            return new Metric(series, fields, arrival);
        }
        cursor.expect(' ', "a space before the timestamp");
        cursor.skipSpaces();
        try {
            return new Metric(series, fields, precision.toMillis(Long.parseLong(line, cursor.at, line.length(), 10)));
        } catch (NumberFormatException e) {
            throw cursor.malformed("a whole number as the timestamp");
        }
    }

    /** The series with this name, if it is the name of one. */
    static @Nullable Series seriesNamed(String name) {
        LineProtocol cursor = new LineProtocol(name);
        try {
            Series series = cursor.series();
            return cursor.at == name.length() ? series : null;
        } catch (Unusable notASeries) {
            return null;
        }
    }

    private Series series() throws Unusable {
        String measurement = word(", ", "a measurement");
        SortedMap<String, String> tags = new TreeMap<>();
        while (take(',')) {
            String key = word(",= ", "a tag's key");
            expect('=', "= after a tag's key");
            if (tags.put(key, word(", ", "a tag's value")) != null) {
                throw new Unusable(Reason.MALFORMED, "The tag " + Unusable.quoted(key) + " is given twice");
            }
        }
        return new Series(measurement, tags);
    }

    private JsonNode fields() throws Unusable {
        ObjectNode fields = NODES.objectNode();
        do {
            String key = word(",= ", "a field");
            expect('=', "= after a field's key");
            if (fields.replace(key, take('"') ? string() : literal()) != null) {
                throw new Unusable(Reason.MALFORMED, "The field " + Unusable.quoted(key) + " is given twice");
            }
        } while (take(','));
        return fields;
    }

    private JsonNode string() throws Unusable {
        String text = until("\"", "\"\\");
        expect('"', "a closing quote");
        return NODES.textNode(text);
    }

    private JsonNode literal() throws Unusable {
        int start = at;
        String text = word(", ", "a field's value");
        if (Numbers.isDecimal(text)) {
            return NODES.numberNode(Double.parseDouble(text));
        }
        if (INTEGER.matcher(text).matches()) {
            return NODES.numberNode(Double.parseDouble(text.substring(0, text.length() - 1)));
        }
        if (TRUE.contains(text) || FALSE.contains(text)) {
            return NODES.booleanNode(TRUE.contains(text));
        }
        if (text.equalsIgnoreCase("nan")) {
            return NODES.numberNode(Double.NaN);
        }
        at = start;
        throw malformed("a number, a Boolean or a quoted string");
    }

    private String word(String stops, String expected) throws Unusable {
        String word = until(stops, ",= \\");
        if (word.isEmpty()) {
            throw malformed(expected);
        }
        return word;
    }

    /** A backslash before any other character than these stands for itself. */
    private String until(String stops, String escaped) {
        StringBuilder text = new StringBuilder();
        for (; at < line.length() && stops.indexOf(line.charAt(at)) < 0; at++) {
            if (line.charAt(at) == '\\' && at + 1 < line.length() && escaped.indexOf(line.charAt(at + 1)) >= 0) {
                at++;
            }
            text.append(line.charAt(at));
        }
        return text.toString();
    }

    private boolean take(char wanted) {
        boolean found = at < line.length() && line.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private void expect(char wanted, String expected) throws Unusable {
        if (!take(wanted)) {
            throw malformed(expected);
        }
    }

    private void skipSpaces() {
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
    }

    private Unusable malformed(String expected) {
        return new Unusable(Reason.MALFORMED, "Not line protocol: expected " + expected + " at column " + (at + 1));
    }
}
