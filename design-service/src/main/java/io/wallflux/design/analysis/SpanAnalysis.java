package io.wallflux.design.analysis;

import io.wallflux.events.GainEvent;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;

/** What {@code analyze} finds in a span's readings, by the same functions. */
record SpanAnalysis(String wall, Settings settings, Window window, Fit fit) {
    static SpanAnalysis of(String wall, Settings settings, Window window) {
        return new SpanAnalysis(wall, settings, window, Inference.fit(window, settings));
    }

    PosteriorEvent posterior() {
        return PosteriorEvent.of(wall, fit.posterior(), null);
    }

    GainEvent gain() {
        return GainEvent.of(wall, Assessment.of(window, settings, fit));
    }
}
