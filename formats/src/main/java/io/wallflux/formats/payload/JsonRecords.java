package io.wallflux.formats.payload;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Json;
import io.wallflux.formats.text.MessageText;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits one object, an array or JSON Lines into records. After a syntax error it goes on at the next line, so that a
 * broken line costs only itself.
 */
final class JsonRecords {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonFactory PARSERS = JsonFactory.builder()
            // Python and others write NaN, which is then refused alone and not with its whole record.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Json.DEEPEST)
                    .maxStringLength(PayloadReader.MAX_RECORD_BYTES)
                    .build())
            .build();
    private static final Pattern PARSER_JARGON =
            Pattern.compile("(?s)( \\((for|start marker) |, from `|: enable `).*?$");

    /** Each error restarts the parser, which is slow. A payload with this many is not worth recovering. */
    private static final int MAX_ERRORS = 1000;

    private final byte[] bytes;
    private final ReadingCollector collector;
    private final Handler handler;
    private int base;
    private int done;
    private boolean inArray;

    /** Takes records. */
    interface Handler {
        /** Takes an object, and whether it is an array's element. */
        void record(ObjectNode record, boolean element);

        /** Whether what follows depends on the records before it in the array, so that a break ends the payload. */
        boolean isMidSequence();

        /** An array has ended. */
        void endOfArray();
    }

    private JsonRecords(byte[] bytes, ReadingCollector collector, Handler handler) {
        this.bytes = bytes;
        this.collector = collector;
        this.handler = handler;
    }

    static void read(byte[] bytes, int start, ReadingCollector collector, Handler handler) {
        new JsonRecords(bytes, collector, handler).readFrom(start);
    }

    /** The payload, if it is one array of two elements that is short enough for a record. */
    static @Nullable JsonNode pair(byte[] bytes, int start) {
        if (start == bytes.length || bytes[start] != '[' || bytes.length > PayloadReader.MAX_RECORD_BYTES) {
            return null;
        }
        try (JsonParser parser = PARSERS.createParser(bytes, start, bytes.length - start)) {
            parser.nextToken();
            ArrayNode pair = NODES.arrayNode();
            for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                if (pair.size() == 2) {
                    return null;
                }
                pair.add(value(parser, next, Long.MAX_VALUE));
            }
            return pair.size() == 2 && parser.nextToken() == null ? pair : null;
        } catch (IOException reportedWhenReadAsRecords) {
            return null;
        }
    }

    private void readFrom(int start) {
        done = start;
        for (int errors = 0; done < bytes.length; ) {
            base = done;
            try (JsonParser parser = PARSERS.createParser(bytes, base, bytes.length - base)) {
                readAll(parser);
                return;
            } catch (IOException e) {
                int from = skipSeparators(done);
                if (inArray && base > start && from > done && startsValue(from)) {
                    // The commas and the bracket of an array that broke earlier are no further errors.
                    done = from;
                } else {
                    boolean last = ++errors == MAX_ERRORS || handler.isMidSequence() || e instanceof TooLong;
                    refuse(e, from, last ? bytes.length : endOfLine(from));
                }
            }
        }
    }

    private void readAll(JsonParser parser) throws IOException {
        boolean element = false;
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            int from = base + (int) parser.currentTokenLocation().getByteOffset();
            if (token == (element ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
                element = !element;
                inArray = element;
                done = from + 1;
                handler.endOfArray();
                continue;
            }
            if (!element && token != JsonToken.START_OBJECT) {
                throw new IOException("Expected an object or an array of objects");
            }
            done = from;
            boolean mayBeTooLong = bytes.length - from > PayloadReader.MAX_RECORD_BYTES;
            JsonNode value = value(
                    parser, token, mayBeTooLong ? from - base + (long) PayloadReader.MAX_RECORD_BYTES : Long.MAX_VALUE);
            done = end(parser);
            collector.beginRecord(from, done);
            if (value instanceof ObjectNode object) {
                handler.record(object, element);
            } else {
                collector.refuse(
                        null,
                        RefusalReason.MALFORMED,
                        "Expected an object, not " + MessageText.quote(value.toString()),
                        1);
            }
        }
    }

    /** Builds the tree itself, to stop at the limit on a record's length before the memory is spent. */
    private static JsonNode value(JsonParser parser, @Nullable JsonToken token, long lastOffset) throws IOException {
        if (lastOffset < Long.MAX_VALUE && parser.currentLocation().getByteOffset() > lastOffset) {
            throw new TooLong();
        }
        if (token == JsonToken.START_OBJECT) {
            ObjectNode object = NODES.objectNode();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (object.replace(name, value(parser, parser.nextToken(), lastOffset)) != null) {
                    throw new IOException("The field " + MessageText.quote(name) + " is given twice");
                }
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            ArrayNode array = NODES.arrayNode();
            for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                array.add(value(parser, next, lastOffset));
            }
            return array;
        }
        if (token == null) {
            throw new IOException("The text ends too soon");
        }
        return switch (token) {
            case VALUE_STRING -> NODES.textNode(parser.getText());
            case VALUE_NUMBER_INT -> NODES.numberNode(parser.getBigIntegerValue());
            case VALUE_NUMBER_FLOAT -> NODES.numberNode(parser.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(token == JsonToken.VALUE_TRUE);
            default -> NODES.nullNode();
        };
    }

    private int end(JsonParser parser) {
        return Math.min(bytes.length, base + (int) parser.currentLocation().getByteOffset());
    }

    private void refuse(IOException error, int from, int to) {
        String cause = error instanceof JsonProcessingException json ? json.getOriginalMessage() : error.getMessage();
        boolean limit = error instanceof TooLong || error instanceof StreamConstraintsException;
        String loss = inArray || to > endOfLine(from) ? "; what follows it " + where(to) + " was not read" : "";
        collector.beginRecord(from, to);
        collector.refuse(
                null,
                limit ? RefusalReason.TOO_LARGE : RefusalReason.MALFORMED,
                "Unreadable JSON: "
                        + PARSER_JARGON.matcher(String.valueOf(cause)).replaceFirst("") + loss,
                1);
        done = Math.max(to, done + 1);
    }

    private String where(int to) {
        return to == bytes.length ? "in the payload" : "on its line";
    }

    private int skipSeparators(int from) {
        int at = from;
        while (at < bytes.length
                && (PayloadReader.isBlank(bytes[at]) || (inArray && (bytes[at] == ',' || bytes[at] == ']')))) {
            at++;
        }
        return at;
    }

    private boolean startsValue(int at) {
        return at == bytes.length || bytes[at] == '{';
    }

    private int endOfLine(int from) {
        return PayloadReader.endOfLine(bytes, from);
    }

    private static final class TooLong extends IOException {
        private static final long serialVersionUID = 1L;

        TooLong() {
            super("A record may have " + PayloadReader.MAX_RECORD_BYTES + " bytes at most");
        }
    }
}
