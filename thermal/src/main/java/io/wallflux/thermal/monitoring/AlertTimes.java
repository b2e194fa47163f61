package io.wallflux.thermal.monitoring;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Times as alerts word them. */
final class AlertTimes {
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("HH:mm 'UTC'", Locale.ENGLISH).withZone(ZoneOffset.UTC);

    private AlertTimes() {}

    static String date(Instant time) {
        return DATE.format(time);
    }

    static String minute(Instant time) {
        return date(time) + ", " + MINUTE.format(time);
    }
}
