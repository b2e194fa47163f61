package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.ChangePointSearch.Shift;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Settings;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a wall's {@link DataSegment}, and starts a new one when the wall changes. It looks for a change at fixed hours of
 * the UTC clock, each time in the data up to that hour, so the result does not depend on when windows come.
 */
final class ChangeDetector {
    private static final int CHECK_HOURS = 6; // Adds little to the 66 hours that a change must last.
    private static final long LONGEST_GAP_HOURS = 400 * 24; // A wall that is measured each winter carries on.
    private static final long NEVER = Long.MAX_VALUE;

    private final ChangeAlert alert = new ChangeAlert();
    private @Nullable DataSegment segment;
    private long checked;

    /** Whether the segment began with a change, and not with the data. */
    private boolean changed;

    /** The hour of a shift that has not lasted yet. The long-run estimate stops there. */
    private long unconfirmedShift = NEVER;

    void observe(Blocks blocks, Settings settings, List<Alert> alerts) {
        DataSegment current = segmentWith(blocks);
        if (current == null) {
            return;
        }
        for (long now = (Math.floorDiv(checked, CHECK_HOURS) + 1) * CHECK_HOURS;
                now < current.end();
                now += CHECK_HOURS) {
            current = check(current, now, settings, alerts);
            current.archiveOldDays(now);
            checked = now;
        }
        segment = current;
    }

    @Nullable
    LongRun longRun(Settings settings) {
        return segment == null
                ? null
                : LongRunEstimator.of(segment, Math.min(unconfirmedShift, segment.end()), settings);
    }

    /** In seconds since 1970; the least long if the wall has not changed. */
    long lastChange() {
        return changed && segment != null ? segment.start * HourlyMeans.SECONDS : Long.MIN_VALUE;
    }

    /** The segment with these blocks taken in; null if they are of no use. */
    private @Nullable DataSegment segmentWith(Blocks blocks) {
        DataSegment old = segment;
        Probes probes = Probes.of(blocks);
        HourlyMeans hours = HourlyMeans.of(blocks, probes);
        if (old != null && blocks.span().start().isAfter(HourlyMeans.instant(old.start))) {
            // Other probes would cost the segment's history, so its own stay while they give enough hours for a row.
            HourlyMeans own = HourlyMeans.of(blocks, old.probes);
            if (own.known().count()
                    >= Math.min(Regressors.ROW_HOURS, hours.known().count())) {
                probes = old.probes;
                hours = own;
            }
        }
        long first = hours.known().findFirst().orElse(NEVER);
        if (first == NEVER) {
            return null;
        }
        if (old == null) {
            return begin(probes, first, hours);
        }
        boolean newest = hours.end() >= old.end();
        if (!probes.equals(old.probes) || first - old.end() > LONGEST_GAP_HOURS) {
            return newest ? begin(probes, changed ? Math.max(first, old.start) : first, hours) : null;
        }
        if (newest && !changed && first < old.start) {
            return begin(probes, first, hours);
        }
        if (newest && old.isContradictedBy(hours)) {
            return begin(probes, old.start, hours);
        }
        long before = old.recentChecksum(checked);
        old.merge(hours);
        if (old.recentChecksum(checked) != before) {
            checked--; // Data already checked were corrected, so the last check is made again.
        }
        return old;
    }

    private DataSegment begin(Probes probes, long start, HourlyMeans hours) {
        checked = start;
        unconfirmedShift = NEVER;
        return new DataSegment(probes, start, hours);
    }

    private DataSegment check(DataSegment current, long now, Settings settings, List<Alert> alerts) {
        Shift shift = ChangePointSearch.at(current, now, alert.isOpen());
        double surfaces = ProbePlacement.surfaceResistance(current.probes, settings.element(), true);
        if (shift != null && !ChangeAlert.isLargeEnough(shift, surfaces)) {
            shift = null;
        }
        unconfirmedShift = shift == null || shift.lasting() ? NEVER : shift.hour();
        if (shift != null && shift.lasting()) {
            alert.changed(shift, surfaces, now, alerts);
            changed = true;
            return current.restartedAt(shift.hour());
        }
        if (alert.isOpen()) {
            alert.review(LongRunEstimator.of(current, Math.min(unconfirmedShift, now), settings), now, alerts);
        }
        return current;
    }

    void write(ByteBuffer out) {
        alert.write(out);
        WorkingState.putFlag(out, changed).putLong(checked).putLong(unconfirmedShift);
        WorkingState.putFlag(out, segment != null);
        if (segment != null) {
            segment.write(out);
        }
    }

    void read(ByteBuffer in) {
        alert.read(in);
        changed = WorkingState.flag(in);
        checked = in.getLong();
        unconfirmedShift = in.getLong();
        segment = WorkingState.flag(in) ? DataSegment.read(in) : null;
    }
}
