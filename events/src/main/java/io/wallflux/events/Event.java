package io.wallflux.events;

import org.jspecify.annotations.Nullable;

/** What goes out on a public topic as plain JSON, with the headers of {@link CloudEvents}. */
public sealed interface Event permits PosteriorEvent, GainEvent, AlertEvent, Acknowledgement, Rejected {
    /** The format version of every event. Adding a field does not change it. */
    int SCHEMA = 1;

    int schema();

    /** The wall's id; null only for a rejected record that names none. */
    @Nullable
    String wall();
}
