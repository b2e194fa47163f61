package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.ChangeSearch.Shift;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.settings.Settings;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a wall's {@link Level}, and starts a new one when the wall changes. It looks for a change at fixed hours of
 * the UTC clock, each time in the data up to that hour, so the result does not depend on when windows come.
 */
final class ChangeWatch {
    private static final int CHECK_HOURS = 6;
    private static final long LONGEST_GAP_HOURS = 400 * 24;
    private static final long NEVER = Long.MAX_VALUE;

    private final ChangeAlert alert = new ChangeAlert();
    private @Nullable Level level;
    private long checked;

    /** Whether the level began with a change, and not with the data. */
    private boolean changed;

    /** The hour of a shift that has not lasted yet. The long-run estimate stops there. */
    private long suspected = NEVER;

    void observe(Blocks blocks, Settings settings, List<Alert> alerts) {
        Level current = levelWith(blocks);
        if (current == null) {
            return;
        }
        for (long now = (Math.floorDiv(checked, CHECK_HOURS) + 1) * CHECK_HOURS;
                now < current.end();
                now += CHECK_HOURS) {
            current = check(current, now, settings, alerts);
            current.age(now);
            checked = now;
        }
        level = current;
    }

    @Nullable
    LongRun longRun(Settings settings) {
        return level == null ? null : Pooling.of(level, Math.min(suspected, level.end()), settings);
    }

    /** In seconds since 1970; the least long if the wall has not changed. */
    long lastChange() {
        return changed && level != null ? level.start * Hours.SECONDS : Long.MIN_VALUE;
    }

    /** The level with these blocks taken in; null if they are of no use. */
    private @Nullable Level levelWith(Blocks blocks) {
        Level old = level;
        // A level keeps its sensors while they work, unless these blocks could replace all of it.
        Rig rig = old != null && blocks.span().start().isAfter(Hours.instant(old.start)) && old.rig.isIn(blocks)
                ? old.rig
                : Rig.of(blocks);
        Hours hours = rig == null ? null : Hours.of(blocks, rig);
        if (rig == null || hours == null || hours.firstKnown() == hours.end()) {
            return null;
        }
        long first = hours.firstKnown();
        if (old == null) {
            return begin(rig, first, hours);
        }
        boolean newest = hours.end() >= old.end();
        if (!rig.equals(old.rig) || first - old.end() > LONGEST_GAP_HOURS) {
            return newest ? begin(rig, changed ? Math.max(first, old.start) : first, hours) : null;
        }
        if (newest && !changed && first < old.start) {
            return begin(rig, first, hours);
        }
        if (newest && old.isContradictedBy(hours)) {
            return begin(rig, old.start, hours);
        }
        long before = old.recentChecksum(checked);
        old.take(hours);
        if (old.recentChecksum(checked) != before) {
            checked--;
        }
        return old;
    }

    private Level begin(Rig rig, long start, Hours hours) {
        checked = start;
        suspected = NEVER;
        return new Level(rig, start, hours);
    }

    private Level check(Level current, long now, Settings settings, List<Alert> alerts) {
        Shift shift = ChangeSearch.at(current, now, alert.isOpen());
        double surfaces = current.rig.surfacesWithin(settings.element(), true);
        if (shift != null && !ChangeAlert.matters(shift, surfaces)) {
            shift = null;
        }
        suspected = shift == null || shift.lasting() ? NEVER : shift.hour();
        if (shift != null && shift.lasting()) {
            alert.changed(shift, surfaces, now, alerts);
            changed = true;
            return current.restartedAt(shift.hour());
        }
        if (alert.isOpen()) {
            alert.review(Pooling.of(current, Math.min(suspected, now), settings), now, alerts);
        }
        return current;
    }

    void write(ByteBuffer out) {
        alert.write(out);
        Watches.putFlag(out, changed);
        out.putLong(checked).putLong(suspected);
        Watches.putFlag(out, level != null);
        if (level != null) {
            level.write(out);
        }
    }

    void read(ByteBuffer in) {
        alert.read(in);
        changed = Watches.flag(in);
        checked = in.getLong();
        suspected = in.getLong();
        level = Watches.flag(in) ? Level.read(in) : null;
    }
}
