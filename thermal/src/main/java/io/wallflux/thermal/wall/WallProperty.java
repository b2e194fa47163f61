package io.wallflux.thermal.wall;

import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import org.jspecify.annotations.Nullable;

/** What is reported of a wall. The posterior is normal in these logarithms. */
public enum WallProperty implements SeparableModel.DerivedQuantity<WallModel> {
    LOG_R,
    LOG_C,
    LOG_U;

    @Override
    public double of(WallModel model, double[] parameters) {
        return Math.log(
                switch (this) {
                    case LOG_R -> model.resistance(parameters);
                    case LOG_C -> model.capacity(parameters);
                    case LOG_U -> 1 / (model.probeToProbeResistance(parameters) + model.unmeasuredResistance());
                });
    }

    /** The range of the property itself that the user stated. */
    public @Nullable Range range(Priors priors) {
        return switch (this) {
            case LOG_R -> priors.r();
            case LOG_C -> priors.c();
            case LOG_U -> null;
        };
    }
}
