package io.wallflux.design.estate;

import io.wallflux.design.estate.EstateMember.OnSensor;
import io.wallflux.design.estate.WallFacts.OpenChange;
import io.wallflux.design.estate.WallFacts.WatchedDays;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Event;
import io.wallflux.events.estate.EstateAlerts;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Whether the walls on one outside sensor have changed together, which the sensor explains better than the walls do. */
final class SensorCheck {
    /** Two neighbours may well get wet in one storm. */
    private static final int FEWEST_WALLS = 3;

    /** The days of UTC within which changes are together. A heavy wall dates one a day or two later than a light one. */
    private static final int DAYS = 4;

    private final Map<String, OnSensor> walls = new LinkedHashMap<>();
    private final Map<String, JointChange> suspects = new TreeMap<>();
    private Instant newest = Instant.EPOCH;

    /** @param watched the walls that could have shown it, these among them */
    private record JointChange(LocalDate day, boolean rose, int walls, long watched) {}

    SensorCheck(List<OnSensor> onSensor) {
        for (OnSensor wall : onSensor) {
            walls.put(wall.wall(), wall);
            if (wall.watched() != null) {
                newest = later(
                        newest,
                        Instant.EPOCH.plus(Duration.ofDays(wall.watched().last())));
            }
            if (wall.change() != null) {
                newest = later(newest, wall.change().time());
            }
        }
        findSuspects(true);
        findSuspects(false);
    }

    /** What to clear and to raise, given the alerts that are open. Their time is the newest in these walls' data. */
    List<AlertEvent> alerts(List<AlertEvent> open) {
        List<AlertEvent> alerts = new ArrayList<>();
        Map<String, JointChange> unraised = new TreeMap<>(suspects);
        for (AlertEvent raised : open) {
            OnSensor wall = walls.get(raised.wall());
            if (wall == null || wall.sensor().channel() != raised.channel()) {
                alerts.add(cleared(raised, "The wall no longer has this sensor, or was deleted."));
            } else if (wall.change() == null) {
                alerts.add(cleared(raised, "The change in this wall's resistance is no longer open."));
            } else if (unraised.remove(raised.wall()) == null) {
                alerts.add(cleared(raised, "Too few of the walls on this sensor now show the same change."));
            }
        }
        unraised.forEach((wall, joint) -> alerts.add(raised(Objects.requireNonNull(walls.get(wall)), joint)));
        return alerts;
    }

    private void findSuspects(boolean rose) {
        NavigableMap<Long, Set<String>> byDay = new TreeMap<>();
        for (OnSensor wall : walls.values()) {
            OpenChange change = wall.change();
            if (change != null && change.rose() == rose) {
                byDay.computeIfAbsent(WatchedDays.dayOf(change.since()), day -> new HashSet<>())
                        .add(wall.wall());
            }
        }
        for (long day : byDay.keySet()) {
            Set<String> together = new HashSet<>();
            byDay.subMap(day, day + DAYS).values().forEach(together::addAll);
            if (together.size() >= FEWEST_WALLS) {
                long watched = walls.values().stream()
                        .filter(wall -> together.contains(wall.wall()) || wasWatched(wall, day))
                        .count();
                if (2L * together.size() >= watched) {
                    JointChange joint = new JointChange(LocalDate.ofEpochDay(day), rose, together.size(), watched);
                    together.forEach(wall -> suspects.putIfAbsent(wall, joint));
                }
            }
        }
    }

    /** Only a wall with data from both sides of a day can show a change on it. */
    private static boolean wasWatched(OnSensor wall, long day) {
        WatchedDays days = wall.watched();
        return days != null && days.first() < day && day < days.last();
    }

    private AlertEvent raised(OnSensor wall, JointChange joint) {
        String message = String.format(
                Locale.ROOT,
                "The resistance %s around %s in %d of the %d walls that were watched with the outside sensor %s."
                        + " Suspect the sensor before the walls: compare it with another thermometer, and check whether it"
                        + " was moved or replaced, or now has sun or warm air on it.",
                joint.rose() ? "rose" : "fell",
                joint.day(),
                joint.walls(),
                joint.watched(),
                wall.sensor().name().replace("\n", ", field "));
        return new AlertEvent(
                Event.SCHEMA,
                wall.wall(),
                newest,
                EstateAlerts.SENSOR_SUSPECT,
                AlertEvent.State.RAISED,
                message,
                wall.sensor().channel(),
                null,
                Objects.requireNonNull(wall.change()).since());
    }

    private AlertEvent cleared(AlertEvent raised, String why) {
        return new AlertEvent(
                Event.SCHEMA,
                raised.wall(),
                later(newest, raised.time()),
                raised.kind(),
                AlertEvent.State.CLEARED,
                why,
                raised.channel(),
                null,
                raised.since());
    }

    private static Instant later(Instant one, Instant other) {
        return one.isAfter(other) ? one : other;
    }
}
