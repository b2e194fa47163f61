package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.posterior.Estimate;
import java.time.Instant;

/**
 * The estimate pooled over all the data since the wall last changed.
 *
 * @param since the last change, or else the start of the data
 * @param days how much data it rests on; gaps and mild weather do not count
 * @param r surface to surface, m²K/W
 * @param u air to air, W/m²K
 */
public record LongRun(Instant since, double days, Estimate r, Estimate u) {}
