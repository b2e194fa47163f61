package io.wallflux.thermal.settings;

import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks on settings, with messages for the user who gave them. NaN fails each. */
final class Checks {
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");
    private static final int LONGEST_NOTE = 200;

    private Checks() {}

    static void given(String complaint, @Nullable Object value) {
        if (value == null) {
            throw new IllegalArgumentException(complaint);
        }
    }

    /** Either end may be open. */
    static void span(String name, @Nullable Instant from, @Nullable Instant to) {
        for (Instant time : Arrays.asList(from, to)) {
            if (time != null && (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST))) {
                throw new IllegalArgumentException(name + " must lie in the years 1970 to 9999, not at " + time);
            }
        }
        if (from != null && to != null && from.isAfter(to)) {
            throw new IllegalArgumentException(name + " cannot end at " + to + ", before its start at " + from);
        }
    }

    static void note(@Nullable String note) {
        if (note != null && (note.length() > LONGEST_NOTE || note.chars().anyMatch(Character::isISOControl))) {
            throw new IllegalArgumentException("A note is one line of at most " + LONGEST_NOTE + " characters");
        }
    }

    static void positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be positive, not " + value);
        }
    }

    static void within(String name, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new IllegalArgumentException(name + " must be from " + low + " to " + high + ", not " + value);
        }
    }
}
