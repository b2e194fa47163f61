package io.wallflux.formats.payload;

import java.util.Locale;

/** Why input is refused. The keys appear in replies, on the rejected topic and in metrics. */
public enum RefusalReason {
    MALFORMED,
    TOO_LARGE,
    BAD_WALL,
    UNKNOWN_WALL,
    OTHER_BUILDING,
    UNKNOWN_CHANNEL,
    UNMAPPED,
    MISSING_VALUE,
    NOT_A_NUMBER,
    IMPOSSIBLE_VALUE,
    WRONG_UNIT,
    BAD_QUALITY,
    SEVERAL_DEVICES,
    NO_BIRTH,
    BAD_TIME,
    FUTURE_TIME,
    TOO_OLD,
    UNREADABLE_FILE;

    /** Such as {@code future-time}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
