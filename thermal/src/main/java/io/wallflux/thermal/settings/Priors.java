package io.wallflux.thermal.settings;

import org.jspecify.annotations.Nullable;

/**
 * Uniform priors that the user gives. Where one is null, the method takes one that is wide enough for any wall.
 *
 * @param r surface-to-surface resistance, m²K/W
 * @param c heat capacity per area, J/m²K
 * @param tau0 the initial temperature at mid-wall, °C
 */
public record Priors(
        @Nullable Range r, @Nullable Range c, @Nullable Range tau0) {
    public static final Priors NONE = new Priors(null, null, null);

    public Priors {
        if (r != null) {
            Checks.positive("The low end of the prior on r", r.low());
        }
        if (c != null) {
            Checks.positive("The low end of the prior on c", c.low());
        }
    }
}
