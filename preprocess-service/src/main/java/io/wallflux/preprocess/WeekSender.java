package io.wallflux.preprocess;

import io.wallflux.events.binary.WeekMessage;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.HourlyMeans;
import java.time.Instant;

/** Keeps the monitor's copy of a wall's hourly means up to date, a calendar week to a message. */
record WeekSender(WallHistory history, WindowPublisher publisher) {
    static final long NONE_DUE = Integer.MAX_VALUE;

    private static final long HOUR = WindowSchedule.HOUR;
    private static final long WEEK = Hours.WEEK * HOUR;

    /** A week is screened with the readings of a day on each side, in which a stuck value shows itself. */
    private static final long MARGIN = WindowSchedule.DAY;

    /** Notes that a reading at this time is new or different. */
    void changedAt(long time) {
        WallSummary summary = history.summary;
        if (time < summary.weeksUntil) {
            summary.resendFrom = Math.min(summary.resendFrom, Math.max(0, time - MARGIN) / WEEK);
        }
    }

    /** About how many weeks are waiting to be sent again. */
    long due() {
        WallSummary summary = history.summary;
        return summary.weeksUntil / WEEK - Math.max(summary.resendFrom, summary.oldest / WEEK);
    }

    /**
     * Sends what the monitor lacks up to its last check before a time, and gives how many weeks that was.
     *
     * @param most weeks to send. If more are due, {@link WallSummary#resendFrom} says where to go on
     */
    int sendUntil(long time, int most) {
        WallSummary summary = history.summary;
        long until = Hours.check(time / HOUR) * HOUR;
        if (until != summary.weeksUntil) {
            summary.resendFrom =
                    Math.min(summary.resendFrom, Math.max(0, Math.min(until, summary.weeksUntil) - MARGIN) / WEEK);
            summary.weeksUntil = until;
        }
        long last = Math.max(0, until - 1) / WEEK;
        int sent = 0;
        for (; summary.resendFrom != NONE_DUE && sent < most; sent++) {
            long since = Math.min(summary.resendFrom, last);
            long week = Math.min(
                    last, history.chunks.firstHourFrom(Math.max(since, history.horizon() / WEEK) * WEEK) / WEEK);
            send(since, week, until, week == last);
            summary.resendFrom = week == last ? NONE_DUE : week + 1;
        }
        return sent;
    }

    private void send(long since, long week, long until, boolean last) {
        long start = week * WEEK;
        long end = Math.min(until, start + WEEK);
        long readUntil = Math.min(until, end + MARGIN);
        Readings readings = history.withWeather(start - MARGIN, readUntil, readUntil);
        Span hours = Span.of(Instant.ofEpochMilli(start), Hours.SECONDS, (int) ((end - start) / HOUR));
        publisher.sendWeek(
                history.wall,
                week,
                readings.count(),
                () -> new WeekMessage(
                        history.streamSettings(),
                        history.chunks.remappings().forMonitor(history.amendments()),
                        since,
                        last,
                        HourlyMeans.of(readings, history.streamSettings().settings(), hours)));
    }
}
