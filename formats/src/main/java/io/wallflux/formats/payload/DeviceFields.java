package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.wallflux.formats.payload.FieldSearch.FoundValue;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The fields around a value that may say which device sent it. A mapping's {@code where} chooses by them.
 *
 * @param objects those in which a key is looked for, in order
 * @param indices of the rows that hold the value
 */
record DeviceFields(JsonNode message, List<JsonNode> objects, List<Integer> indices) {
    static final int MOST_NAMES = 12; // Bounds a mapping's memory.

    // These bound the work, which is done for each value. A device's name comes early in a message.
    private static final int MOST_KEYS = 64;
    private static final int LONGEST_KEY = 32;
    private static final int LONGEST_NAME = 128;

    /** Keys under which a number is as likely to be a measurement, as in <code>{"room": 21, "yard": 5}</code>. */
    private static final Set<String> MEASURED = Set.of("room", "probe", "point", "meter");

    /** Keys that name a device, in lower case without punctuation. Those of a gateway or a message are not among them. */
    private static final Set<String> NAMING_KEYS = namingKeys();

    private static final Set<String> IDS = Set.of("id", "uid", "uuid");

    /** Objects beside the value that describe its sender. */
    private static final Set<String> DESCRIPTIONS =
            Set.of("device", "deviceinfo", "dev", "sensor", "node", "tags", "meta", "metadata", "header");

    private static Set<String> namingKeys() {
        List<String> things = words("dev device sensor node probe station slave entity object point logger meter"
                + " transmitter thing asset room location serial mac model channel ch topic");
        List<String> names = words("id uid uuid name eui addr address mac sn serial serialnumber identifier instance");
        Set<String> keys = new HashSet<>(words("idx imei rom unitid friendlyname ieeeaddr"));
        keys.addAll(names);
        for (String thing : things) {
            keys.addAll(List.of(thing, thing + "no", thing + "number"));
            names.forEach(name -> keys.add(thing + name));
        }
        return Set.copyOf(keys);
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }

    /** A key is looked for in the value's row, in the message, and beside the value. */
    static DeviceFields of(JsonNode message, FoundValue found) {
        return new DeviceFields(message, List.of(found.row(), message, found.holder()), found.indices());
    }

    static DeviceFields of(JsonNode... objects) {
        return new DeviceFields(objects[0], List.of(objects), List.of());
    }

    /** The field with a key or at a JSON pointer; a missing node if there is none. */
    JsonNode get(String field) {
        boolean pointer = field.startsWith("/");
        JsonNode found = pointer ? FieldSearch.inSameRows(message, field, indices) : MissingNode.getInstance();
        for (int i = 0; i < objects.size() && found.isMissingNode(); i++) {
            found = pointer ? objects.get(i).at(field) : objects.get(i).path(field);
        }
        return found;
    }

    /** The fields that seem to name a device, by the key or pointer that {@code where} would take. */
    Map<String, String> names() {
        Map<String, String> names = new LinkedHashMap<>();
        Set<JsonNode> searched = Collections.newSetFromMap(new IdentityHashMap<>(objects.size()));
        objects.stream().filter(searched::add).forEach(object -> addNames(object, "", MOST_KEYS, names));
        // An id above the rows may be that of the batch, whose rows may overlap those of the last one.
        if (indices.stream().anyMatch(index -> index > 0)) {
            names.keySet()
                    .removeIf(field ->
                            IDS.contains(plain(field)) && !objects.get(0).has(field));
        }
        return names;
    }

    /** Looks at so many keys at most, and returns how many more may be looked at. */
    private static int addNames(JsonNode object, String parent, int keys, Map<String, String> names) {
        int left = keys;
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (left-- <= 0 || names.size() == MOST_NAMES) {
                break;
            }
            String key = plain(field.getKey());
            if (field.getValue().isObject() && parent.isEmpty() && DESCRIPTIONS.contains(key)) {
                left = addNames(field.getValue(), MessageLayout.child("", field.getKey()), left, names);
            } else if (NAMING_KEYS.contains(key) && isName(key, field.getValue(), object)) {
                names.putIfAbsent(
                        parent.isEmpty() ? field.getKey() : MessageLayout.child(parent, field.getKey()),
                        field.getValue().asText());
            }
        }
        return left;
    }

    private static boolean isName(String key, JsonNode value, JsonNode holder) {
        if (!(value.isTextual() || value.isIntegralNumber()) || value.asText().length() > LONGEST_NAME) {
            return false;
        }
        if (PayloadValues.isNumber(value)
                && (MEASURED.contains(key) || value.asText().contains("."))) {
            return false;
        }
        // Beside a signal's strength, a channel is the radio's, and one device hops between several.
        return !(key.startsWith("ch") && (holder.has("rssi") || holder.has("RSSI") || holder.has("snr")));
    }

    private static String plain(String key) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < key.length() && key.length() <= LONGEST_KEY; i++) {
            if ("_-. ".indexOf(key.charAt(i)) < 0) {
                plain.append(Character.toLowerCase(key.charAt(i)));
            }
        }
        return plain.toString();
    }
}
