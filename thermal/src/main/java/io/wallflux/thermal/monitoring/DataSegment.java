package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.Regressors.RegressionRow;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A wall's data from one set of probes since it last changed. The last week stays as hourly means, in which a change
 * can be dated and a correction made. Older days are archived as {@link CrossProducts}, which do not grow.
 */
final class DataSegment {
    private static final int KEPT_HOURS = 7 * 24; // As long as a default window, all of which may be corrected.

    final Probes probes;
    final long start;

    private final Regressors regressors = new Regressors();
    private CrossProducts archived = new CrossProducts();
    private long archivedUntil;
    private long archivedChecksum;
    private HourlyMeans hours;

    /** Means from before the hour {@code start} are ignored. */
    DataSegment(Probes probes, long start, HourlyMeans hours) {
        this.probes = probes;
        this.start = start;
        this.hours = hours;
        archivedUntil = start;
    }

    DataSegment restartedAt(long hour) {
        return new DataSegment(probes, hour, hours);
    }

    long end() {
        return Math.max(start, hours.end());
    }

    CrossProducts archived() {
        return archived;
    }

    /** The rows that are not archived, up to an hour. */
    List<RegressionRow> recent(long until) {
        return regressors.copy().advance(hours, archivedUntil, until);
    }

    long recentChecksum(long until) {
        return hours.checksum(archivedUntil, until);
    }

    void merge(HourlyMeans newer) {
        hours = hours.from(archivedUntil, newer);
    }

    /** Whether some hours cover all that was archived, and differ from it. */
    boolean isContradictedBy(HourlyMeans newer) {
        return newer.first() <= start
                && newer.end() >= archivedUntil
                && newer.checksum(start, archivedUntil) != archivedChecksum;
    }

    /** Archives the whole days that are more than a week before an hour. */
    void archiveOldDays(long now) {
        long until = Math.floorDiv(now - KEPT_HOURS, 24) * 24;
        if (until > archivedUntil) {
            archived = archived.plus(regressors.advance(hours, archivedUntil, until));
            archivedChecksum += hours.checksum(archivedUntil, until);
            archivedUntil = until;
        }
    }

    void write(ByteBuffer out) {
        probes.channels().forEach(channel -> out.put((byte) channel.id()));
        out.putLong(start).putLong(archivedChecksum);
        hours.from(archivedUntil, hours).write(out);
        regressors.write(out);
        archived.write(out);
    }

    static DataSegment read(ByteBuffer in) {
        Probes probes = new Probes(Channel.ofId(in.get()), Channel.ofId(in.get()), Channel.ofId(in.get()));
        long start = in.getLong();
        long checksum = in.getLong();
        DataSegment segment = new DataSegment(probes, start, HourlyMeans.read(in));
        segment.archivedChecksum = checksum;
        segment.archivedUntil = segment.hours.first();
        segment.regressors.read(in);
        segment.archived.read(in);
        return segment;
    }
}
