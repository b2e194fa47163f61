package io.wallflux.thermal.paper;

/** The form of the temperature through the wall at the first block. Each meets the measured temperatures at its ends. */
public enum InitialProfile {
    LINEAR,
    /** With a kink at mid-wall, where it is τ₀. The paper's method takes this one. */
    PIECEWISE_LINEAR,
    QUADRATIC,
    CUBIC;

    /** The shapes whose amounts are free. */
    ProfileBasis[] shapes() {
        return switch (this) {
            case LINEAR -> new ProfileBasis[0];
            case PIECEWISE_LINEAR -> new ProfileBasis[] {ProfileBasis.TENT};
            case QUADRATIC -> new ProfileBasis[] {ProfileBasis.PARABOLA};
            case CUBIC -> new ProfileBasis[] {ProfileBasis.PARABOLA, ProfileBasis.CUBIC};
        };
    }
}
