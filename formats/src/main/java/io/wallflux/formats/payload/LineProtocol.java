package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.formats.text.MessageText;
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
    static Metric parse(String line, TimeUnit precision, long arrival) throws BadRecordException {
        LineProtocol cursor = new LineProtocol(line);
        MetricSeries series = cursor.series();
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
    static @Nullable MetricSeries seriesNamed(String name) {
        LineProtocol cursor = new LineProtocol(name);
        try {
            MetricSeries series = cursor.series();
            return cursor.at == name.length() ? series : null;
        } catch (BadRecordException notASeries) {
            return null;
        }
    }

    private MetricSeries series() throws BadRecordException {
        String measurement = word(", ", "a measurement");
        SortedMap<String, String> tags = new TreeMap<>();
        while (take(',')) {
            String key = word(",= ", "a tag's key");
            expect('=', "= after a tag's key");
            if (tags.put(key, word(", ", "a tag's value")) != null) {
                throw new BadRecordException(
                        RefusalReason.MALFORMED, "The tag " + MessageText.quote(key) + " is given twice");
            }
        }
        return new MetricSeries(measurement, tags);
    }

    private JsonNode fields() throws BadRecordException {
        ObjectNode fields = NODES.objectNode();
        do {
            String key = word(",= ", "a field");
            expect('=', "= after a field's key");
            if (fields.replace(key, take('"') ? string() : literal()) != null) {
                throw new BadRecordException(
                        RefusalReason.MALFORMED, "The field " + MessageText.quote(key) + " is given twice");
            }
        } while (take(','));
        return fields;
    }

    private JsonNode string() throws BadRecordException {
        String text = until("\"", "\"\\");
        expect('"', "a closing quote");
        return NODES.textNode(text);
    }

    private JsonNode literal() throws BadRecordException {
        int start = at;
        String text = word(", ", "a field's value");
        if (PayloadValues.isDecimal(text)) {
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

    private String word(String stops, String expected) throws BadRecordException {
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

    private void expect(char wanted, String expected) throws BadRecordException {
        if (!take(wanted)) {
            throw malformed(expected);
        }
    }

    private void skipSpaces() {
        while (at < line.length() && line.charAt(at) == ' ') {
            at++;
        }
    }

    private BadRecordException malformed(String expected) {
        return new BadRecordException(
                RefusalReason.MALFORMED, "Not line protocol: expected " + expected + " at column " + (at + 1));
    }
}
