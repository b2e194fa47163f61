package io.wallflux.inference;

import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.thermal.monitoring.Checkpoint;
import io.wallflux.thermal.monitoring.Findings;
import io.wallflux.thermal.monitoring.HourlyHistory;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.monitoring.MappingChange;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.monitoring.MonitorState;
import io.wallflux.thermal.monitoring.ReleasedEvidence;
import io.wallflux.thermal.monitoring.Replay;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Replay} on one wall's {@link StoredHistory}, from the last checkpoint that still holds. */
record HistoryReplay(StoredHistory stored) {
    /** Hours this new are still being completed by lagging channels and by the screening, which is no amendment. */
    private static final int SETTLING_HOURS = 2 * Hours.DAY;

    /** Takes in a week. */
    Monitor.Update accept(MonitorState state, WeekMessage message) {
        long first = Hours.of(message.hours().span().start());
        long week = Hours.week(first);
        long until = Hours.of(message.hours().span().end());
        long settled = Math.max(first, Math.min(until, Math.max(0, state.announced()) - SETTLING_HOURS));
        Blocks before = stored.between(first, settled);
        // Weeks beyond all that are stored amend nothing, as when the release's readings first come after an upgrade.
        boolean known = stored.firstWeekFrom(Math.min(message.since(), week)).isPresent();
        boolean changed = stored.putWeek(message.since(), week, message.hours(), message.last());
        boolean restarted = message.since() == WeekMessage.START;
        if (!changed && !restarted && !message.last() && stored.hasCheckpoint(week + 1)) {
            return new Monitor.Update(state, List.of());
        }
        boolean amended = known && (restarted || !isSame(before, stored.between(first, settled)));
        Replay replay = run(
                stored.rewindTo(Math.min(message.since(), week)), until, message.streamSettings(), message.mappings());
        return Monitor.replayed(state, replay, message.last(), amended);
    }

    /** During an upgrade, windows come before any week does. The state then gets the findings of the release's evidence. */
    MonitorState withReleasedFindings(MonitorState state, StreamSettings stream) {
        return state.findings().equals(Findings.NONE)
                        && stored.released() != null
                        && stored.firstWeek().isEmpty()
                ? Monitor.replayed(state, run(null, state.announced(), stream, List.of()), true, false)
                        .state()
                : state;
    }

    private static boolean isSame(Blocks one, Blocks other) {
        return Stream.of(Channel.values()).allMatch(channel -> Arrays.equals(one.get(channel), other.get(channel)));
    }

    private Replay run(
            @Nullable Checkpoint checkpoint, long until, StreamSettings stream, List<MappingChange> mappings) {
        ReleasedEvidence released = stored.released();
        HourlyHistory history = released == null ? stored : released.fillingGapsOf(stored, stream.settings());
        Checkpoint from = checkpoint != null ? checkpoint : start(released, stream.settings());
        Replay replay = new Replay(from, history, stream.settings(), stream.designU(), mappings);
        for (long week = Hours.week(from.hour()) + 1; week * Hours.WEEK <= until; week++) {
            replay.advance(week * Hours.WEEK);
            if (!stored.week(week - 1).isEmpty()) {
                stored.putCheckpoint(replay.checkpoint());
            }
        }
        return replay.advance(until);
    }

    private Checkpoint start(@Nullable ReleasedEvidence released, Settings settings) {
        Checkpoint carried = released == null ? null : released.checkpoint(stored, settings);
        long first = Math.min(
                stored.firstWeek().orElse(Long.MAX_VALUE), released == null ? Long.MAX_VALUE : released.firstWeek());
        return carried != null ? carried : Checkpoint.before(first);
    }
}
