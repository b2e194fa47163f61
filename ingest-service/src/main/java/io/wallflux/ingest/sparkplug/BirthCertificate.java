package io.wallflux.ingest.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.events.wall.Sensor;
import io.wallflux.formats.payload.SparkplugMetric;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.jspecify.annotations.Nullable;

/** The metrics that a node or a device has declared. Later messages may give only an alias and a value. */
final class BirthCertificate {
    /** Stands for one that was not heard. */
    static final BirthCertificate NONE = new BirthCertificate(Payload.getDefaultInstance());

    /** More than fit in a payload with names and times. It bounds what empty metrics and long prefixes can take. */
    private static final int MAX_METRICS = 50_000;

    private final Map<String, Declaration> byName = new HashMap<>();
    private final Map<Long, Declaration> byAlias = new HashMap<>();
    private final Map<String, String> units = new HashMap<>();
    private long sizeInBytes = SparkplugMetric.OVERHEAD;

    private record Declaration(String name, int datatype) {}

    /** A payload's values, and how many of its metrics could not be resolved. */
    static final class ResolvedMetrics {
        final List<SparkplugMetric> metrics = new ArrayList<>();
        int unresolved;
        boolean anyUndeclared;
    }

    BirthCertificate(Payload birth) {
        declare("", birth.getMetricsList());
    }

    long sizeInBytes() {
        return sizeInBytes;
    }

    ResolvedMetrics resolve(Payload payload) {
        ResolvedMetrics resolved = new ResolvedMetrics();
        resolve("", payload.getMetricsList(), payload.hasTimestamp() ? payload.getTimestamp() : null, null, resolved);
        return resolved;
    }

    private void declare(String prefix, List<Payload.Metric> metrics) {
        for (Payload.Metric metric : metrics) {
            if (metric.getName().isEmpty()
                    || metric.getTemplateValue().getIsDefinition()
                    || byName.size() >= MAX_METRICS) {
                continue;
            }
            Declaration declared = new Declaration(join(prefix, metric.getName()), metric.getDatatype());
            // A birth may also carry a metric's history, without its type.
            Declaration first = byName.putIfAbsent(declared.name(), declared);
            if (metric.hasAlias()) {
                // An alias that two metrics claim names neither.
                Declaration meant = first == null ? declared : first;
                byAlias.merge(
                        metric.getAlias(), meant, (one, other) -> one.equals(other) ? one : new Declaration("", 0));
            }
            String unit = SparkplugCodec.unit(metric);
            if (unit != null) {
                units.put(declared.name(), unit);
            }
            sizeInBytes +=
                    SparkplugMetric.OVERHEAD + (first == null ? declared.name().length() : 0);
            declare(declared.name() + "/", metric.getTemplateValue().getMetricsList());
        }
    }

    /** A template's members inherit its time and its quality. */
    private void resolve(
            String prefix,
            List<Payload.Metric> metrics,
            @Nullable Long outerTime,
            @Nullable String outerQuality,
            ResolvedMetrics resolved) {
        for (Payload.Metric metric : metrics) {
            if (metric.getTemplateValue().getIsDefinition()) {
                continue;
            }
            boolean named = !metric.getName().isEmpty();
            Declaration declared = named
                    ? byName.get(join(prefix, metric.getName()))
                    : metric.hasAlias() ? byAlias.get(metric.getAlias()) : null;
            resolved.anyUndeclared |= declared == null;
            String name = declared != null ? declared.name() : named ? join(prefix, metric.getName()) : "";
            Long time = metric.hasTimestamp() ? Long.valueOf(metric.getTimestamp()) : outerTime;
            String ownQuality = SparkplugCodec.badQuality(metric);
            String badQuality = ownQuality != null ? ownQuality : outerQuality;
            JsonNode value = SparkplugCodec.value(
                    metric, metric.getDatatype() != 0 || declared == null ? metric.getDatatype() : declared.datatype());
            if (name.isEmpty() || value == null || resolved.metrics.size() >= MAX_METRICS) {
                resolved.unresolved++;
            } else if (metric.hasTemplateValue()) {
                resolve(name + "/", metric.getTemplateValue().getMetricsList(), time, badQuality, resolved);
            } else {
                // A unit holds from the birth, or from whichever message stated it last.
                String unit = SparkplugCodec.unit(metric);
                if (unit != null && declared != null) {
                    units.put(name, unit);
                }
                resolved.metrics.add(new SparkplugMetric(
                        name, value, time, unit == null ? units.get(name) : unit, badQuality, declared != null));
            }
        }
    }

    /** A name is cut one character beyond the longest that a mapping can have, so that it matches none. */
    private static String join(String prefix, String name) {
        String whole = prefix + name;
        return whole.substring(0, Math.min(whole.length(), Sensor.LONGEST_NAME + 1));
    }
}
