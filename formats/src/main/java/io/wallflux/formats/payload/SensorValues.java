package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.formats.text.MessageText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands sensors' values to the walls that map them, and lists those that none does. */
final class SensorValues {
    private final UnmappedSensors unmapped;
    private final ReadingCollector collector;

    SensorValues(UnmappedSensors unmapped, ReadingCollector collector) {
        this.unmapped = unmapped;
        this.collector = collector;
    }

    /** Those whose walls the payload's sender may feed. */
    List<Mapping> inScope(Collection<Mapping> candidates) {
        List<Mapping> allowed = new ArrayList<>();
        for (Mapping mapping : candidates) {
            if (collector.origin().mayFeed(mapping.wall)) {
                allowed.add(mapping);
            }
        }
        return allowed;
    }

    void add(Mapping mapping, JsonNode value, Qualifiers qualifiers, long time) {
        try {
            if (!value.isNull()) {
                Qualifiers heeded = Boolean.TRUE.equals(mapping.sensor.ignoreQuality())
                        ? new Qualifiers(qualifiers.unit(), qualifiers.unitIsShared(), null)
                        : qualifiers;
                collector.add(
                        mapping.wall.id(),
                        mapping.channel,
                        time,
                        PayloadValues.toSi(mapping.conversion, value, heeded));
            }
        } catch (BadRecordException fault) {
            collector.refuse(mapping.wall.id(), fault, 1);
        }
    }

    /** Adds a value of SenML or Sparkplug, which has a name of its own and no fields to choose by. */
    void addNamed(Mapping mapping, JsonNode value, Qualifiers qualifiers, long time) {
        if (mapping.choice.takesAll()) {
            add(mapping, value, qualifiers, time);
        } else {
            String cause = MessageText.quote(mapping.sensor.name()) + " has no fields: take 'where' out of its mapping";
            collector.refuse(mapping.wall.id(), RefusalReason.MISSING_VALUE, cause, 1);
        }
    }

    void noteUnmapped(String name, @Nullable String field, JsonNode value) {
        if (PayloadValues.isNumber(value)) {
            unmapped.note(name, field, value.asDouble(), collector.origin());
        }
    }

    /**
     * Counts a value that no wall takes.
     *
     * @param filtered whether a wall maps the sensor, but with a {@code where} that the value does not meet
     */
    void skipUnmapped(String name, @Nullable String field, boolean filtered) {
        collector.countUnmapped();
        if (collector.origin().traffic() == Traffic.DEDICATED) {
            String sensor =
                    MessageText.quote(name) + (field == null ? "" : " with the field " + MessageText.quote(field));
            String cause = filtered
                    ? "The message meets the 'where' of no mapping of the sensor "
                    : "No wall is named, and none maps the sensor ";
            collector.refuse(null, RefusalReason.UNMAPPED, cause + sensor, 1);
        }
    }
}
