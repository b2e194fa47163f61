package io.wallflux.thermal.settings;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The wall became another wall at this time, as when it was insulated. No estimate spans it. */
public record DeclaredChange(Instant time, @Nullable String note) {
    public DeclaredChange {
        Checks.given("A change needs a time", time);
        Checks.span("A change", time, time);
        Checks.note(note);
    }
}
