package io.wallflux.formats.payload;

import io.wallflux.events.wall.Wall;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.thermal.faults.ErrorValues;
import io.wallflux.thermal.faults.WrappedFrost;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the readings, by wall, and the refusals from one payload. Every live reading is checked here. */
public final class ReadingCollector {
    /** The most readings from one payload, which bounds the work when one sensor serves many walls. */
    static final int MAX_READINGS = 1_000_000;

    // A large payload may have as many as it can hold written out, up to a year of minutes with five channels.
    private static final int BYTES_PER_READING = 12;
    private static final int MAX_READINGS_IF_LARGE = 3_000_000;

    static final int MAX_WALLS = 100_000; // Each costs a builder, so this bounds the memory.

    /** Bounds the events from one payload: further refusals are merged by reason alone. */
    private static final int MAX_REFUSALS = 20;

    private static final byte[] NOTHING = {};

    private final Origin origin;
    private final long now;
    private final Map<String, WallReadings> byWall = new HashMap<>();
    private final Map<RefusalKey, Refusal> refusals = new LinkedHashMap<>();
    private int held;
    private int tried;
    private long unmapped;
    private byte[] payload = NOTHING;
    private int from;
    private int to;
    private int record;
    private boolean skipsUndated;

    /** A collector that refuses readings later than {@code now}, in milliseconds since 1970, and the tolerance. */
    public ReadingCollector(Origin origin, long now) {
        this.origin = origin;
        this.now = now;
    }

    /** One wall's part of a payload. */
    public static final class WallReadings {
        private final String wall;
        private final Readings.Builder readings = Readings.builder();
        private Readings.@Nullable Builder disconnections;
        private int count;

        private WallReadings(String wall) {
            this.wall = wall;
        }

        public String wall() {
            return wall;
        }

        /** Those that were accepted. */
        public Readings readings() {
            return readings.build();
        }

        /**
         * The same, and the refused values by which a probe said that it is disconnected. The screening needs them to tell
         * a dead probe from one that was never there.
         */
        public Readings withDisconnections() {
            Readings.Builder all = disconnections;
            if (all == null) {
                return readings();
            }
            readings().traces().forEach((channel, trace) -> {
                for (int i = 0; i < trace.size(); i++) {
                    all.add(channel, trace.millis()[i], trace.values()[i]);
                }
            });
            return all.build();
        }

        /** How many readings were accepted, repeats included. */
        public int count() {
            return count;
        }
    }

    private record RefusalKey(@Nullable String wall, String reason) {}

    public Origin origin() {
        return origin;
    }

    /** Passes over the values that would be dated by their arrival, in a payload that may be an old one. */
    public void skipUndated() {
        skipsUndated = true;
    }

    /** Adds a reading that has been checked already, as those of a file have. */
    public void keep(String wall, Channel channel, long epochMillis, double value) {
        WallReadings wallReadings = byWall.computeIfAbsent(wall, WallReadings::new);
        wallReadings.readings.add(channel, epochMillis, value);
        wallReadings.count++;
        held++;
    }

    /** Whether the readings should be taken before more are added. */
    public boolean isFull() {
        return held >= MAX_READINGS;
    }

    /** Returns the readings and forgets them. */
    public List<WallReadings> take() {
        List<WallReadings> taken = new ArrayList<>(byWall.values());
        byWall.clear();
        held = 0;
        return taken;
    }

    public Collection<Refusal> refusals() {
        return refusals.values();
    }

    /** How many values came from sensors that no wall maps. */
    public long unmapped() {
        return unmapped;
    }

    /** Refuses readings, and keeps the current record, or else the whole payload, as evidence. */
    public void refuse(@Nullable String wall, String reason, String message, long count) {
        RefusalKey cause = new RefusalKey(wall, reason);
        if (refusals.size() >= MAX_REFUSALS && !refusals.containsKey(cause)) {
            cause = new RefusalKey(null, reason);
        }
        refusals.computeIfAbsent(
                        cause,
                        key -> new Refusal(
                                key.wall(), reason, record > 0 ? "Line " + line() + ": " + message : message))
                .add(count, payload, from, to);
    }

    void refuse(@Nullable String wall, RefusalReason reason, String message, long count) {
        refuse(wall == null ? origin.wall() : wall, reason.key(), message, count);
    }

    void refuse(@Nullable String wall, BadRecordException fault, long count) {
        refuse(wall, fault.reason(), String.valueOf(fault.getMessage()), count);
    }

    /** Makes the whole payload the current record. */
    void beginPayload(byte[] bytes) {
        payload = bytes;
        from = 0;
        to = bytes.length;
        record = 0;
    }

    /** Makes this range of the payload the current record. */
    void beginRecord(int start, int end) {
        from = start;
        to = end;
        record = start == 0 && end >= payload.length ? 0 : record + 1;
    }

    void countUnmapped() {
        unmapped++;
    }

    /** The wall that a record names, or else the one that the payload was sent to. */
    String wall(@Nullable String named) throws BadRecordException {
        String addressed = origin.wall();
        if (named == null && addressed != null) {
            return addressed;
        }
        if (named == null) {
            throw new BadRecordException(RefusalReason.BAD_WALL, "No wall is named: give its id as 'wall'");
        }
        if (addressed != null && !addressed.equals(named)) {
            throw new BadRecordException(
                    RefusalReason.BAD_WALL,
                    "A reading of " + MessageText.quote(named) + " was sent to the wall " + addressed);
        }
        try {
            return Wall.checkId(named);
        } catch (IllegalArgumentException e) {
            throw new BadRecordException(RefusalReason.BAD_WALL, String.valueOf(e.getMessage()));
        }
    }

    /** Checks a reading in its channel's unit, and keeps or refuses it. */
    void add(String wall, Channel channel, long epochMillis, double value) {
        if (skipsUndated && epochMillis == origin.arrival()) {
            return;
        }
        if (epochMillis > now + ParsedTime.CLOCK_TOLERANCE.toMillis()) {
            refuse(wall, RefusalReason.FUTURE_TIME, Instant.ofEpochMilli(epochMillis) + " is in the future", 1);
        } else if (epochMillis < ParsedTime.EARLIEST) {
            String hint = " is before 1980: the sensor's clock is not set, or the time's unit is wrong";
            refuse(wall, RefusalReason.BAD_TIME, Instant.ofEpochMilli(epochMillis) + hint, 1);
        } else if (Double.isNaN(value)) {
            refuse(wall, RefusalReason.NOT_A_NUMBER, channel.key() + " is NaN", 1);
        } else if (!channel.isPossible(value)) {
            String range = Math.round(channel.lowest()) + " to " + Math.round(channel.highest());
            String stated = channel.key() + " of " + value + " " + channel.unit();
            String cause = WrappedFrost.explains(channel, value) ? ". " + WrappedFrost.ADVICE : "";
            refuse(
                    wall,
                    RefusalReason.IMPOSSIBLE_VALUE,
                    stated + " is impossible: it must be from " + range + cause,
                    1);
            if (ErrorValues.isDisconnected(channel, value) && byWall.size() < MAX_WALLS) {
                WallReadings own = byWall.computeIfAbsent(wall, WallReadings::new);
                own.disconnections = Objects.requireNonNullElseGet(own.disconnections, Readings::builder)
                        .add(channel, epochMillis, value);
            }
        } else if (byWall.size() >= MAX_WALLS && !byWall.containsKey(wall)) {
            refuse(null, RefusalReason.TOO_LARGE, "A payload may feed " + MAX_WALLS + " walls at most", 1);
        } else {
            keep(wall, channel, epochMillis, value);
        }
    }

    /** Counts readings, good or bad, against the limit. Beyond it they are refused, and the result is false. */
    boolean mayTry(int readings) {
        int most = Math.max(MAX_READINGS, Math.min(MAX_READINGS_IF_LARGE, payload.length / BYTES_PER_READING));
        tried = Math.min(tried + readings, most + 1);
        if (tried > most) {
            refuse(null, RefusalReason.TOO_LARGE, "This payload may yield " + most + " readings at most", readings);
            return false;
        }
        return true;
    }

    private int line() {
        int line = 1;
        for (int i = 0; i < from; i++) {
            line += payload[i] == '\n' ? 1 : 0;
        }
        return line;
    }
}
