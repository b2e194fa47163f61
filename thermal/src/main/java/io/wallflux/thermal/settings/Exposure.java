package io.wallflux.thermal.settings;

/** What the outside face sees. */
public enum Exposure {
    /** Sun, sky and wind. */
    OUTDOORS,
    /** A chamber, a loft or another room, with no sun or sky. */
    SHELTERED
}
