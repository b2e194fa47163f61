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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Routes readings, metrics and SenML to walls and channels, by the names in it or by the walls' mappings. */
final class RecordRouter {
    private static final Map<String, Channel> CHANNELS =
            Arrays.stream(Channel.values()).collect(Collectors.toMap(Channel::key, channel -> channel));
    private static final String CHANNEL_KEYS =
            Arrays.stream(Channel.values()).map(Channel::key).collect(Collectors.joining(", "));

    private final Mappings mappings;
    private final SensorValues values;
    private final ReadingCollector collector;
    private final Origin origin;

    RecordRouter(Mappings mappings, SensorValues values, ReadingCollector collector) {
        this.mappings = mappings;
        this.values = values;
        this.collector = collector;
        this.origin = collector.origin();
    }

    /** A reading in Wallflux's own form. */
    void reading(JsonNode record) {
        List<String> keys = new ArrayList<>();
        boolean qualified = false;
        for (Map.Entry<String, JsonNode> field : record.properties()) {
            String key = field.getKey();
            if (!key.equals("wall") && !key.equals("time")) {
                if (isQualifier(key, record)) {
                    qualified = true;
                } else {
                    keys.add(key);
                }
            }
        }
        if (!collector.mayTry(Math.max(1, keys.size()))) {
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
            if (keys.isEmpty()) {
                throw new BadRecordException(
                        RefusalReason.MISSING_VALUE, "The reading has none of the channels " + CHANNEL_KEYS);
            }
            // In a reading a flag can be about nothing but the values, and beside one value so is a unit.
            Qualifiers ofAll = qualified ? Qualifiers.in(record, true) : Qualifiers.NONE;
            for (String key : keys) {
                Qualifiers qualifiers =
                        qualified ? Qualifiers.beside(record, key).within(ofAll) : ofAll;
                channel(wall, key, record.path(key), keys.size() == 1 ? qualifiers.ofOneValue() : qualifiers, time);
            }
        } catch (BadRecordException fault) {
            collector.refuse(wall, fault, Math.max(1, keys.size()));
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
        List<Mapping> matching = values.inScope(all);
        JsonNode tags = metric.tags();
        Qualifiers ofTags = metric.tagged(tags);
        Set<String> taken = new HashSet<>();
        Set<String> filtered = new HashSet<>();
        DeviceFields sender = DeviceFields.of(tags, metric.fields());
        for (Mapping mapping : matching) {
            JsonNode value = metric.fields().path(mapping.metricField());
            if (!mapping.choice.takes(sender)) {
                filtered.add(mapping.metricField());
            } else if (!value.isMissingNode()) {
                taken.add(mapping.metricField());
                try {
                    mapping.choice.checkOneDevice(sender, metric.time(), origin.arrival());
                    values.add(mapping, value, metric.about(mapping.metricField(), ofTags), metric.time());
                } catch (BadRecordException fault) {
                    collector.refuse(mapping.wall.id(), fault, 1);
                }
            }
        }
        String tagged = metric.series().tags().get("wall");
        String name = null;
        for (Map.Entry<String, JsonNode> field : metric.fields().properties()) {
            String key = field.getKey();
            if (taken.contains(key) || isQualifier(key, metric.fields())) {
                continue;
            }
            boolean addressed = tagged != null || origin.wall() != null;
            // A weather station's own metric may well have a field such as wind.
            Channel named = CHANNELS.get(key);
            boolean channel = named != null && (addressed || !named.isWeather());
            if (!channel || tagged == null) {
                name = name == null ? metric.series().name() : name;
                values.noteUnmapped(name, key, field.getValue());
            }
            if (taken.isEmpty() ? channel || tagged != null : channel && addressed) {
                try {
                    channel(collector.wall(tagged), key, field.getValue(), metric.about(key, ofTags), metric.time());
                } catch (BadRecordException fault) {
                    collector.refuse(null, fault, 1);
                }
            } else if (taken.isEmpty()) {
                values.skipUnmapped(String.valueOf(name), key, filtered.contains(key));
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
        List<Mapping> named = values.inScope(all);
        Qualifiers unit = Qualifiers.ofUnit(measurement.unit());
        named.forEach(mapping -> values.addNamed(mapping, value, unit, measurement.time()));
        if (!named.isEmpty()) {
            return;
        }
        String name = measurement.name();
        int slash = name.lastIndexOf('/');
        Channel channel = CHANNELS.get(name.substring(slash + 1));
        if (channel == null) {
            values.noteUnmapped(name, null, value);
            values.skipUnmapped(name, null, false);
            return;
        }
        String wall = null;
        try {
            wall = collector.wall(slash < 0 ? null : name.substring(0, slash));
            double converted = PayloadValues.toSi(UnitConversion.defaults(channel), value, unit);
            collector.add(wall, channel, measurement.time(), converted);
        } catch (BadRecordException fault) {
            collector.refuse(wall, fault, 1);
        }
    }

    private void channel(String wall, String key, JsonNode value, Qualifiers qualifiers, long time) {
        Channel channel = CHANNELS.get(key);
        try {
            if (channel == null) {
                throw new BadRecordException(
                        RefusalReason.UNKNOWN_CHANNEL,
                        MessageText.quote(key) + " is not one of the channels " + CHANNEL_KEYS);
            }
            if (!value.isNull()) {
                collector.add(
                        wall, channel, time, PayloadValues.toSi(UnitConversion.defaults(channel), value, qualifiers));
            }
        } catch (BadRecordException fault) {
            collector.refuse(wall, fault, 1);
        }
    }

    private static boolean isQualifier(String key, JsonNode holder) {
        return !CHANNELS.containsKey(key) && Qualifiers.isKey(key, holder);
    }
}
