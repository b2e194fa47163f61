package io.wallflux.cli.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Json;
import io.wallflux.events.StrictJson;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.DeclaredChange;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads corrections, exclusions and changes from flags: as the setting's own JSON, or as FIELD=VALUE with commas between. */
final class AmendmentFlags {
    private static final String NOTE = "note=";

    private AmendmentFlags() {}

    /** Null if the flag was not given. */
    static <T> @Nullable List<T> read(String flag, List<String> texts, Class<T> type) {
        if (texts.isEmpty()) {
            return null;
        }
        List<T> items = new ArrayList<>();
        for (String text : texts) {
            try {
                String given = text.strip();
                JsonNode tree = given.startsWith("{") || given.startsWith("[")
                        ? StrictJson.tree(given.getBytes(StandardCharsets.UTF_8))
                        : shortForm(given, type == DeclaredChange.class);
                for (JsonNode item : tree instanceof ArrayNode list ? list : List.of(tree)) {
                    items.add(StrictJson.read(Json.write(item), type));
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(flag + " '" + text + "': " + e.getMessage(), e);
            }
        }
        return items;
    }

    /** A channel, a span FROM/TO and a change's time need no name. A note comes last, and may hold commas. */
    private static ObjectNode shortForm(String text, boolean isChange) {
        ObjectNode item = Json.MAPPER.createObjectNode();
        for (String rest = text; !rest.isEmpty(); ) {
            int comma = rest.startsWith(NOTE) ? -1 : rest.indexOf(',');
            String part = (comma < 0 ? rest : rest.substring(0, comma)).strip();
            rest = comma < 0 ? "" : rest.substring(comma + 1).strip();
            String[] named = part.split("=", 2);
            String[] span = part.split("/", 2);
            if (named.length == 2) {
                put(item, named[0].strip(), named[1].strip());
            } else if (isChange) {
                put(item, "time", part);
            } else if (span.length == 2) {
                put(item, "from", span[0]);
                put(item, "to", span[1]);
            } else if (Channel.ofKey(part).isPresent()) {
                put(item, "channel", part);
            } else {
                throw new IllegalArgumentException("'" + part + "' is not a channel, FROM/TO or FIELD=VALUE");
            }
        }
        return item;
    }

    private static void put(ObjectNode item, String field, String value) {
        if (item.has(field)) {
            throw new IllegalArgumentException(field + " is given twice");
        }
        if (field.equals("scale") || field.equals("offset")) {
            item.put(field, FlagValues.number(field, value));
        } else {
            item.put(field, value.isEmpty() ? null : value);
        }
    }
}
