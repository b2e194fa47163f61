package io.wallflux.design.estate;

import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.estate.EstateInputs;
import io.wallflux.events.wall.Wall;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.RecordedChange;
import io.wallflux.thermal.series.Channel;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** The first stage. It cuts each definition, posterior and alert down to the {@link WallFacts} that it gives. */
final class InputReader {
    private final StageContext stage;

    InputReader(StageContext stage) {
        this.stage = stage;
    }

    void definition(String wall, Record<String, byte[]> record) {
        pass(Topic.WALLS, wall, record, Wall.class, each -> new WallFacts(placement(each), null, null));
    }

    void posterior(String wall, Record<String, byte[]> record) {
        pass(Topic.POSTERIORS, wall, record, PosteriorEvent.class, each -> {
            var measurement = new WallFacts.Measurement(EstateInputs.measuredU(each), watched(each));
            return new WallFacts(null, measurement, null);
        });
    }

    void alert(String wall, Record<String, byte[]> record) {
        pass(Topic.ALERTS, wall, record, AlertEvent.class, each -> {
            boolean wanted = each.kind().equals(Alert.Kind.RESISTANCE_CHANGED.key());
            return wanted ? new WallFacts(null, null, openChange(each)) : null;
        });
    }

    private <T> void pass(
            Topic source,
            String wall,
            Record<String, byte[]> record,
            Class<T> type,
            Function<T, @Nullable WallFacts> reader) {
        WallFacts facts = WallFacts.NONE;
        if (record.value() != null) {
            T event = stage.read(record, bytes -> Json.read(bytes, type));
            facts = event == null ? null : reader.apply(event);
        }
        if (facts != null) {
            stage.send(Topic.ESTATE_INPUTS, wall, EstateFormat.encode(new WallFacts.Update(source, facts)));
        }
    }

    private static WallFacts.@Nullable Placement placement(Wall wall) {
        String sensor = EstateInputs.outsideSensor(wall);
        Channel channel = EstateInputs.outsideChannel(wall);
        var outside = sensor == null || channel == null ? null : new WallFacts.MappedSensor(sensor, channel);
        return outside == null && (wall.building() == null || wall.area() == null)
                ? null
                : new WallFacts.Placement(wall.building(), wall.area(), outside);
    }

    private static WallFacts.@Nullable WatchedDays watched(PosteriorEvent posterior) {
        long last = WallFacts.WatchedDays.dayOf(posterior.window().end());
        return Stream.concat(posterior.changes().stream().map(RecordedChange::before), Stream.of(posterior.longRun()))
                .filter(Objects::nonNull)
                .map(LongRun::since)
                .min(Comparator.naturalOrder())
                .map(first -> new WallFacts.WatchedDays(WallFacts.WatchedDays.dayOf(first), last))
                .orElse(null);
    }

    private static WallFacts.@Nullable OpenChange openChange(AlertEvent alert) {
        if (alert.state() == AlertEvent.State.CLEARED) {
            return null;
        }
        // Only a rise can be too large to have a size.
        boolean rose = alert.change() == null || alert.change() > 0;
        return new WallFacts.OpenChange(alert.time(), Objects.requireNonNullElse(alert.since(), alert.time()), rose);
    }
}
