package io.wallflux.formats.payload;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.formats.text.MessageText;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Routes a Sparkplug message's metrics by the walls' mappings, whose field is a metric's name. */
final class SparkplugRouter {
    private final Mappings mappings;
    private final SensorValues values;
    private final ReadingCollector collector;

    SparkplugRouter(Mappings mappings, SensorValues values, ReadingCollector collector) {
        this.mappings = mappings;
        this.values = values;
        this.collector = collector;
    }

    /** A node reports by exception, so a message without a mapped metric is no fault. */
    void message(SparkplugMessage message) {
        List<Mapping> targets = values.inScope(mappings.named(message.sensor()));
        String sensor = MessageText.quote(message.sensor());
        if (message.damage() != null) {
            refuse(targets, RefusalReason.MALFORMED, sensor + " is not Sparkplug B: " + message.damage(), 1);
        } else if (message.unresolved() > 0) {
            String cause = sensor + " has metrics that cannot be read without its birth certificate";
            refuse(targets, RefusalReason.NO_BIRTH, cause, message.unresolved());
        }
        Map<String, List<Mapping>> byMetric = targets.stream().collect(Collectors.groupingBy(Mapping::metricField));
        for (SparkplugMetric metric : message.metrics()) {
            List<Mapping> takers = byMetric.getOrDefault(metric.name(), List.of());
            if (takers.isEmpty()) {
                values.noteUnmapped(message.sensor(), metric.name(), metric.value());
            } else if (collector.mayTry(takers.size())) {
                takers.forEach(mapping -> add(mapping, metric));
            }
        }
        if (targets.isEmpty() && (message.unresolved() > 0 || !message.metrics().isEmpty())) {
            values.skipUnmapped(message.sensor(), null, false);
        }
    }

    private void add(Mapping mapping, SparkplugMetric metric) {
        JsonNode value = metric.value();
        if (!metric.declared() && metric.unit() == null && mapping.conversion.unit() == null && !value.isNull()) {
            String cause = "The unit of " + MessageText.quote(metric.name())
                    + " is not known without its birth certificate, or a unit in the wall's mapping";
            collector.refuse(mapping.wall.id(), RefusalReason.NO_BIRTH, cause, 1);
            return;
        }
        String objection = metric.badQuality() == null ? null : "Quality is " + MessageText.quote(metric.badQuality());
        long time = metric.time() == null ? collector.origin().arrival() : metric.time();
        values.addNamed(mapping, value, new Qualifiers(metric.unit(), false, objection), time);
    }

    private void refuse(List<Mapping> targets, RefusalReason reason, String cause, int count) {
        targets.stream()
                .map(mapping -> mapping.wall.id())
                .distinct()
                .forEach(wall -> collector.refuse(wall, reason, cause, count));
    }
}
