package io.wallflux.thermal.monitoring;

import org.jspecify.annotations.Nullable;

/**
 * One unknown of a {@link LinearisedWall}: a first-order autoregressive process about zero.
 *
 * @param name under which a {@link Pool} keeps it; null if it belongs to one linearisation alone
 * @param hours its correlation time, which is infinite for a constant
 * @param column by hour, the whitened flux for each unit of it
 */
record Coefficient(@Nullable String name, Source source, double sd, double hours, double[] column) {
    /** Its line in the budget. */
    enum Source {
        SUN,
        SKY,
        OTHER
    }
}
