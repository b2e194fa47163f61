package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The forms in which gateways write BACnet's properties and flags as JSON. */
final class BacnetFlags {
    static final List<String> OUT_OF_SERVICE = spellings("Out Of Service");
    static final List<String> STATUS_FLAGS = spellings("Status Flags");
    static final List<String> PRESENT_VALUE = spellings("Present Value");

    /** The other status flags that speak against a value, where each has a key of its own. */
    static final List<String> FAULT_OR_OVERRIDDEN = Stream.concat(
                    spellings("Fault").stream(), spellings("Overridden").stream())
            .toList();

    private static final Set<String> SET = Set.of("true", "t", "1", "1.0", "yes", "on", "active");
    private static final String BIT = "(?:true|false|t|f|0|1)";
    private static final Pattern SWITCH = Pattern.compile("(?i)" + BIT);
    private static final Pattern FOUR_BITS =
            Pattern.compile("(?i)[\\[{(]? ?" + BIT + "(?:[,; ]{1,2}" + BIT + "){3} ?[\\]})]?");
    private static final int MOST_FLAGS = 8; // Bounds the work, which may be done for each of many walls.

    private BacnetFlags() {}

    /** Such as {@code outOfService}, {@code Out_Of_Service} and {@code out-of-service}. */
    private static List<String> spellings(String words) {
        return Stream.of("", "_", "-", " ")
                .map(separator -> words.replace(" ", separator))
                .flatMap(title -> Stream.of(
                        title,
                        Character.toLowerCase(title.charAt(0)) + title.substring(1),
                        title.toLowerCase(Locale.ROOT),
                        title.toUpperCase(Locale.ROOT)))
                .distinct()
                .toList();
    }

    static boolean isSet(JsonNode flag) {
        return SET.contains(flag.asText().toLowerCase(Locale.ROOT));
    }

    /** A status with its truth values as JSON's own, if it has them in text, as <code>"{F,F,F,T}"</code> does. */
    static JsonNode unquoted(JsonNode status) {
        if (status.isTextual() && FOUR_BITS.matcher(status.textValue()).matches()) {
            ArrayNode bits = JsonNodeFactory.instance.arrayNode();
            SWITCH.matcher(status.textValue())
                    .results()
                    .forEach(bit -> bits.add(SET.contains(bit.group().toLowerCase(Locale.ROOT))));
            return bits;
        }
        if (status.isContainerNode()
                && status.size() <= MOST_FLAGS
                && status.valueStream()
                        .allMatch(flag -> SWITCH.matcher(flag.asText()).matches())) {
            ArrayNode bits = JsonNodeFactory.instance.arrayNode();
            ObjectNode named = JsonNodeFactory.instance.objectNode();
            status.forEach(flag -> bits.add(isSet(flag)));
            status.properties().forEach(flag -> named.put(flag.getKey(), isSet(flag.getValue())));
            return status.isArray() ? bits : named;
        }
        return status;
    }
}
