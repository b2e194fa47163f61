package io.wallflux.thermal.iso9869;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of the average method over all the blocks. A value that the sensors do not give is null.
 *
 * @param r surface to surface, m²K/W
 * @param u air to air, W/m²K
 * @param storageCorrectedR {@code r} less the effect of the heat that the wall stored
 * @param storageCorrectedU {@code u} less the effect of the heat that the wall stored
 * @param met whether every criterion is met
 */
public record AverageResult(
        @Nullable Double r,
        @Nullable Double u,
        @Nullable Double storageCorrectedR,
        @Nullable Double storageCorrectedU,
        boolean met,
        List<Criterion> criteria) {}
