package io.wallflux.events;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks on events as they are read, since JSON from a topic may lack any field. */
final class RequiredFields {
    private RequiredFields() {}

    static void check(int schema, @Nullable Object... fields) {
        if (schema != Event.SCHEMA) {
            throw new IllegalArgumentException("Unknown schema " + schema + "; this version reads " + Event.SCHEMA);
        }
        if (Arrays.asList(fields).contains(null)) {
            throw new IllegalArgumentException("A required field is missing");
        }
    }
}
