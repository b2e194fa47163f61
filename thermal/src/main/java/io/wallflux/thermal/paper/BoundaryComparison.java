package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;

/** The paper's two examples: the boundary temperatures taken as exact, and integrated out. */
public record BoundaryComparison(SlabEstimate exact, SlabEstimate marginal) {
    /**
     * Fits one slab both ways, whatever method the settings name.
     *
     * @throws IllegalArgumentException if the window has too little to fit
     */
    public static BoundaryComparison of(Window window, Settings settings) {
        return new BoundaryComparison(
                fit(window, settings, Boundaries.EXACT), fit(window, settings, Boundaries.MARGINAL));
    }

    private static SlabEstimate fit(Window window, Settings settings, Boundaries boundaries) {
        SlabData data = SlabData.require(
                window, settings.toBuilder().boundaries(boundaries).build());
        return SlabFit.of(new SlabLikelihood(data), UniformPrior.of(settings.priors()))
                .estimate();
    }
}
