package io.wallflux.design.estate;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.wallflux.events.Topic;
import io.wallflux.events.estate.EstateInputs;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.MeasuredU;
import io.wallflux.thermal.series.Channel;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the estate's stages know of a wall. Each part comes from a topic of its own, and they may come in any order.
 *
 * @param placement null unless the wall counts towards a building or has a mapped outside sensor
 * @param change null unless {@code resistance-changed} is open
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record WallFacts(
        @Nullable Placement placement,
        @Nullable Measurement measurement,
        @Nullable OpenChange change) {
    static final WallFacts NONE = new WallFacts(null, null, null);

    /** A value on {@code estate-inputs}. The part of the facts that comes from its source replaces the one known. */
    record Update(Topic source, WallFacts facts) {}

    record Placement(
            @Nullable String building,
            @Nullable Double area,
            @Nullable MappedSensor outside) {}

    /** @param name as {@link EstateInputs#outsideSensor} gives it */
    record MappedSensor(String name, Channel channel) {}

    /** @param watched null until the monitor has had a long-run estimate, without which it sees no change */
    record Measurement(@Nullable MeasuredU u, @Nullable WatchedDays watched) {}

    /** Whole days of UTC since 1970, so that they change once a day and not with each posterior. */
    record WatchedDays(long first, long last) {
        static long dayOf(Instant time) {
            return LocalDate.ofInstant(time, ZoneOffset.UTC).toEpochDay();
        }
    }

    /** @param time of the alert that raised it */
    record OpenChange(Instant time, Instant since, boolean rose) {}

    WallFacts with(Update update) {
        WallFacts news = update.facts();
        return switch (update.source()) {
            case WALLS -> {
                // A change that was seen on one sensor says nothing about the next.
                boolean remapped = outside() != null && !Objects.equals(outside(), news.outside());
                yield new WallFacts(news.placement, measurement, remapped ? null : change);
            }
            case POSTERIORS -> new WallFacts(placement, news.measurement, change);
            case ALERTS -> new WallFacts(placement, measurement, news.change);
            default ->
                throw new IllegalArgumentException(
                        "No facts come from " + update.source().suffix());
        };
    }

    /** What the wall is to its building and to its outside sensor, by their keys on {@code estate-members}. */
    Map<String, EstateMember> memberships(String wall) {
        Map<String, EstateMember> members = new TreeMap<>();
        MappedSensor outside = outside();
        if (placement != null && placement.building() != null && placement.area() != null) {
            EstateWall element = new EstateWall(
                    wall,
                    placement.building(),
                    placement.area(),
                    outside == null ? null : outside.name(),
                    measurement == null ? null : measurement.u(),
                    null);
            members.put(EstateMember.keyOfBuilding(placement.building()), new EstateMember(wall, element, null));
        }
        if (outside != null) {
            var onSensor = new EstateMember.OnSensor(
                    wall, outside, measurement == null ? null : measurement.watched(), change);
            members.put(EstateMember.keyOfSensor(outside.name()), new EstateMember(wall, null, onSensor));
        }
        return members;
    }

    private @Nullable MappedSensor outside() {
        return placement == null ? null : placement.outside();
    }
}
