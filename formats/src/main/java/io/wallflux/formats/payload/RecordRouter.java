package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.UnitConversion;
import io.wallflux.thermal.series.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Routes each kind of record to walls and channels, by the names in it or by the walls' mappings. */
final class RecordRouter {
    private static final Map<String, Channel> CHANNELS =
            Arrays.stream(Channel.values()).collect(Collectors.toMap(Channel::key, channel -> channel));
    private static final String CHANNEL_KEYS =
            Arrays.stream(Channel.values()).map(Channel::key).collect(Collectors.joining(", "));

    /** How many of a message's values are listed as unmapped, so that one device cannot crowd out the others. */
    private static final int MAX_LISTED = 50;

    private final Mappings mappings;
    private final UnmappedSensors unmapped;
    private final ReadingCollector collector;
    private final Origin origin;

    RecordRouter(Mappings mappings, UnmappedSensors unmapped, ReadingCollector collector) {
        this.mappings = mappings;
        this.unmapped = unmapped;
        this.collector = collector;
        this.origin = collector.origin();
    }

    /** A reading in Wallflux's own form. */
    void reading(JsonNode record) {
        int values = record.size() - (record.has("wall") ? 1 : 0) - (record.has("time") ? 1 : 0);
        if (!collector.mayTry(Math.max(1, values))) {
            return;
        }
        String wall = null;
        try {
            wall = collector.wall(
                    record.hasNonNull("wall") ? record.path("wall").asText() : null);
            boolean timed = record.hasNonNull("time");
            if (!timed && origin.traffic() != Traffic.UNFILTERED) {
                throw new BadRecordException(RefusalReason.BAD_TIME, "The reading has no 'time'");
            }
            long time = timed ? PayloadTimes.of(record.path("time"), null, origin.arrival()) : origin.arrival();
            if (values == 0) {
                throw new BadRecordException(
                        RefusalReason.MISSING_VALUE, "The reading has none of the channels " + CHANNEL_KEYS);
            }
            for (Map.Entry<String, JsonNode> field : record.properties()) {
                if (!field.getKey().equals("wall") && !field.getKey().equals("time")) {
                    channel(wall, field.getKey(), field.getValue(), time);
                }
            }
        } catch (BadRecordException fault) {
            collector.refuse(wall, fault, Math.max(1, values));
        }
    }

    /** A metric: a mapping takes a field; otherwise the tag {@code wall} and the field's key say where it goes. */
    void metric(Metric metric) {
        if (!collector.mayTry(metric.fields().size())) {
            return;
        }
        List<Mapping> all = mappings.matching(metric.series());
        int beyondFields = all.size() - metric.fields().size();
        if (beyondFields > 0 && !collector.mayTry(beyondFields)) {
            return;
        }
        List<Mapping> matching = inScope(all);
        Set<String> taken = new HashSet<>();
        for (Mapping mapping : matching) {
            JsonNode value = metric.fields().path(mapping.metricField());
            if (!value.isMissingNode()) {
                taken.add(mapping.metricField());
                addMapped(mapping, value, null, metric.time());
            }
        }
        String tagged = metric.series().tags().get("wall");
        String name = null;
        for (Map.Entry<String, JsonNode> field : metric.fields().properties()) {
            String key = field.getKey();
            if (taken.contains(key)) {
                continue;
            }
            boolean channel = CHANNELS.containsKey(key);
            if (!channel || tagged == null) {
                name = name == null ? metric.series().name() : name;
                noteUnmapped(name, key, field.getValue());
            }
            boolean addressed = tagged != null || origin.wall() != null;
            if (taken.isEmpty() ? channel || tagged != null : channel && addressed) {
                try {
                    channel(collector.wall(tagged), key, field.getValue(), metric.time());
                } catch (BadRecordException fault) {
                    collector.refuse(null, fault, 1);
                }
            } else if (taken.isEmpty()) {
                skipUnmapped(String.valueOf(name), key);
            }
        }
    }

    /** A SenML measurement: mapped by its name, or else named {@code WALL/CHANNEL}. */
    void measurement(Senml.SenmlValue measurement) {
        JsonNode value = DoubleNode.valueOf(measurement.value());
        Collection<Mapping> all = mappings.named(measurement.name());
        if (!collector.mayTry(Math.max(1, all.size()))) {
            return;
        }
        List<Mapping> named = inScope(all);
        named.forEach(mapping -> addMapped(mapping, value, measurement.unit(), measurement.time()));
        if (!named.isEmpty()) {
            return;
        }
        String name = measurement.name();
        int slash = name.lastIndexOf('/');
        Channel channel = CHANNELS.get(name.substring(slash + 1));
        if (channel == null) {
            noteUnmapped(name, null, value);
            skipUnmapped(name, null);
            return;
        }
        String wall = null;
        try {
            wall = collector.wall(slash < 0 ? null : name.substring(0, slash));
            double converted =
                    PayloadValues.toSi(UnitConversion.defaults(channel), measurement.value(), measurement.unit());
            collector.add(wall, channel, measurement.time(), converted);
        } catch (BadRecordException fault) {
            collector.refuse(wall, fault, 1);
        }
    }

    /**
     * A device's own message, or a bare value.
     *
     * @param named whether the message gave the name itself
     */
    void message(String name, JsonNode message, boolean named) {
        Collection<Mapping> all = mappings.named(name);
        if (!collector.mayTry(Math.max(1, all.size()))) {
            return;
        }
        List<Mapping> targets = inScope(all);
        Set<String> taken = new HashSet<>();
        Map<String, String> absent = new HashMap<>();
        for (Mapping mapping : targets) {
            try {
                String pointer = mapping.layout.locate(message);
                JsonNode value = message.at(pointer);
                if (value.isMissingNode()) {
                    absent.put(mapping.wall.id(), pointer);
                    continue;
                }
                taken.add(pointer);
                if (!mapping.layout.isGap(value)) {
                    long time = mapping.layout.time(message, named, origin.arrival());
                    addMapped(mapping, value, mapping.layout.unit(message, pointer), time);
                }
            } catch (BadRecordException fault) {
                collector.refuse(mapping.wall.id(), fault, 1);
            }
        }
        // A device may send its values in separate messages, so refuse only one with no mapped value at all.
        if (taken.isEmpty()) {
            absent.forEach((wall, pointer) -> collector.refuse(
                    wall, RefusalReason.MISSING_VALUE, MessageText.quote(name) + " has nothing at " + pointer, 1));
        }
        noteUnmappedFields(name, "", message, taken);
        if (targets.isEmpty()) {
            skipUnmapped(name, null);
        }
    }

    private void channel(String wall, String key, JsonNode value, long time) {
        Channel channel = CHANNELS.get(key);
        try {
            if (channel == null) {
                throw new BadRecordException(
                        RefusalReason.UNKNOWN_CHANNEL,
                        MessageText.quote(key) + " is not one of the channels " + CHANNEL_KEYS);
            }
            if (!value.isNull()) {
                collector.add(wall, channel, time, PayloadValues.of(key, value));
            }
        } catch (BadRecordException fault) {
            collector.refuse(wall, fault, 1);
        }
    }

    private void addMapped(Mapping mapping, JsonNode value, @Nullable String unit, long time) {
        try {
            if (!value.isNull()) {
                double converted =
                        PayloadValues.toSi(mapping.conversion, PayloadValues.of(mapping.channel.key(), value), unit);
                collector.add(mapping.wall.id(), mapping.channel, time, converted);
            }
        } catch (BadRecordException fault) {
            collector.refuse(mapping.wall.id(), fault, 1);
        }
    }

    private List<Mapping> inScope(Collection<Mapping> candidates) {
        List<Mapping> allowed = new ArrayList<>();
        for (Mapping mapping : candidates) {
            if (origin.mayFeed(mapping.wall)) {
                allowed.add(mapping);
            }
        }
        return allowed;
    }

    private void noteUnmappedFields(String name, String pointer, JsonNode node, Set<String> taken) {
        if (node.isObject()) {
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                if (taken.size() < MAX_LISTED && pointer.length() <= PayloadReader.MAX_NAME_LENGTH) {
                    noteUnmappedFields(name, MessageLayout.child(pointer, field.getKey()), field.getValue(), taken);
                }
            }
        } else if (PayloadValues.isNumber(node) && taken.add(pointer)) {
            noteUnmapped(name, pointer.isEmpty() ? null : pointer, node);
        }
    }

    private void noteUnmapped(String name, @Nullable String field, JsonNode value) {
        if (PayloadValues.isNumber(value)) {
            unmapped.note(name, field, value.asDouble(), origin);
        }
    }

    private void skipUnmapped(String name, @Nullable String field) {
        collector.countUnmapped();
        if (origin.traffic() == Traffic.DEDICATED) {
            String sensor =
                    MessageText.quote(name) + (field == null ? "" : " with the field " + MessageText.quote(field));
            collector.refuse(null, RefusalReason.UNMAPPED, "No wall is named, and none maps the sensor " + sensor, 1);
        }
    }
}
