package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.Terms.Row;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A wall's data since it last changed. The last week stays as hourly means, in which a change can be dated and a
 * correction made. Older days are folded into {@link Moments}, which do not grow.
 */
final class Level {
    private static final int KEPT_HOURS = 7 * 24;

    final Rig rig;
    final long start;

    private final Terms terms = new Terms();
    private Moments folded = new Moments();
    private long foldedUntil;
    private long foldedChecksum;
    private Hours hours;

    /** A level from an hour on, with those of some hours that are not earlier. */
    Level(Rig rig, long start, Hours hours) {
        this.rig = rig;
        this.start = start;
        this.hours = hours;
        foldedUntil = start;
    }

    Level restartedAt(long hour) {
        return new Level(rig, hour, hours);
    }

    long end() {
        return Math.max(start, hours.end());
    }

    Moments folded() {
        return folded;
    }

    /** The rows that are not folded, up to an hour. */
    List<Row> recent(long until) {
        return terms.copy().advance(hours, foldedUntil, until);
    }

    long recentChecksum(long until) {
        return hours.checksum(foldedUntil, until);
    }

    void take(Hours newer) {
        hours = hours.from(foldedUntil, newer);
    }

    /** Whether some hours cover all that was folded, and differ from it. */
    boolean isContradictedBy(Hours newer) {
        return newer.first() <= start
                && newer.end() >= foldedUntil
                && newer.checksum(start, foldedUntil) != foldedChecksum;
    }

    /** Folds the whole days that are more than a week before an hour. */
    void age(long now) {
        long until = Math.floorDiv(now - KEPT_HOURS, 24) * 24;
        if (until > foldedUntil) {
            folded = folded.plus(terms.advance(hours, foldedUntil, until));
            foldedChecksum += hours.checksum(foldedUntil, until);
            foldedUntil = until;
        }
    }

    void write(ByteBuffer out) {
        rig.write(out);
        out.putLong(start).putLong(foldedChecksum);
        hours.from(foldedUntil, hours).write(out);
        terms.write(out);
        folded.write(out);
    }

    static Level read(ByteBuffer in) {
        Rig rig = Rig.read(in);
        long start = in.getLong();
        long checksum = in.getLong();
        Level level = new Level(rig, start, Hours.read(in));
        level.foldedChecksum = checksum;
        level.foldedUntil = level.hours.first();
        level.terms.read(in);
        level.folded.read(in);
        return level;
    }
}
