package io.wallflux.thermal.posterior;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a window says about its wall.
 *
 * @param reason the verdict in plain words: why, and what would help
 * @param r surface-to-surface resistance, m²K/W
 * @param u air-to-air transmittance, W/m²K
 * @param c heat capacity per area, J/m²K
 * @param correlation of R and C
 * @param informationGain from prior to posterior, nats
 * @param iso13786 null unless the data determine it
 * @param assumptions what the result rests on, as sentences
 */
public record Posterior(
        Method method,
        Model model,
        Span window,
        Status status,
        String reason,
        Estimate r,
        Estimate u,
        Estimate c,
        @Nullable Double correlation,
        @Nullable Double informationGain,
        List<Contribution> budget,
        AverageResult iso9869,
        @Nullable Dynamics iso13786,
        List<Warning> warnings,
        List<Fault> faults,
        List<String> assumptions) {}
