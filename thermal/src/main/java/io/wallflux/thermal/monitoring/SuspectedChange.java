package io.wallflux.thermal.monitoring;

import java.time.Instant;

/**
 * A change in a wall's resistance that is likely enough to show, but not yet enough for an alert.
 *
 * @param since when it likely began
 * @param change its size so far, as a signed fraction of R
 * @param probability that the wall has changed, from 0 to 1
 */
public record SuspectedChange(Instant since, double change, double probability) {}
