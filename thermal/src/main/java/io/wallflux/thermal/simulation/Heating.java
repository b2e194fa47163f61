package io.wallflux.thermal.simulation;

/** How the room is heated. */
public enum Heating {
    /** Held at one temperature. */
    STEADY,
    /** On in the morning and the evening; the room cools in between. */
    TIMER
}
