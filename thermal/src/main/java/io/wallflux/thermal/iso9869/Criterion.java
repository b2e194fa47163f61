package io.wallflux.thermal.iso9869;

import org.jspecify.annotations.Nullable;

/**
 * One end-of-test criterion.
 *
 * @param code stable, in lower case with hyphens, such as {@code stored-heat}
 * @param value what was found, in the unit of the limit; null if it cannot be worked out
 * @param met null if it cannot be worked out
 */
public record Criterion(
        String code,
        String description,
        @Nullable Double value,
        double limit,
        @Nullable Boolean met) {}
