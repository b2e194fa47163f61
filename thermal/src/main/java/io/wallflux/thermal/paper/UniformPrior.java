package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import java.util.Objects;

/** The uniform prior of R, C and τ₀. */
record UniformPrior(Range r, Range c, Range tau0) {
    /** From a single pane to a metre of insulation or of stone, anywhere on Earth. */
    static final UniformPrior WIDE = new UniformPrior(new Range(0.002, 30), new Range(1e3, 3e6), new Range(-50, 80));

    static UniformPrior of(Priors priors) {
        return new UniformPrior(
                Objects.requireNonNullElse(priors.r(), WIDE.r),
                Objects.requireNonNullElse(priors.c(), WIDE.c),
                Objects.requireNonNullElse(priors.tau0(), WIDE.tau0));
    }

    boolean contains(SlabParameters slab) {
        return r.contains(slab.r()) && c.contains(slab.c()) && tau0.contains(slab.tau0());
    }

    static double clamp(double value, Range range) {
        return Math.max(range.low(), Math.min(range.high(), value));
    }

    static Range logOf(Range range) {
        return new Range(Math.log(range.low()), Math.log(range.high()));
    }

    double logVolume() {
        return Math.log(r.width()) + Math.log(c.width()) + Math.log(tau0.width());
    }
}
