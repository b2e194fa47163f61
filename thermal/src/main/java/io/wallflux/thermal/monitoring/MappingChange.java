package io.wallflux.thermal.monitoring;

import java.time.Instant;

/**
 * A time after which a channel's readings come from another sensor, or are converted otherwise.
 *
 * @param uncorrected whether the readings before and after it are known not to match
 */
public record MappingChange(Instant time, boolean uncorrected) {}
