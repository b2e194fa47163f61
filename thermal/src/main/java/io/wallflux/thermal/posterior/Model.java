package io.wallflux.thermal.posterior;

/** The wall that a posterior describes. */
public enum Model {
    HOMOGENEOUS,
    LAYERED
}
