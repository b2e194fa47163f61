package io.wallflux.thermal.settings;

/** What the likelihood takes the boundary temperatures to be. */
public enum Boundaries {
    /** Noisy, and integrated out. */
    MARGINAL,
    /** Known exactly. */
    EXACT
}
