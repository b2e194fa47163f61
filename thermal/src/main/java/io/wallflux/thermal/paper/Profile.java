package io.wallflux.thermal.paper;

/** The form of the temperature through the wall at the first block. Each meets the measured temperatures at its ends. */
public enum Profile {
    LINEAR,
    /** With a kink at mid-wall, where it is τ₀. The paper's method takes this one. */
    PIECEWISE_LINEAR,
    QUADRATIC,
    CUBIC;

    /** The shapes whose amounts are free. */
    Shape[] shapes() {
        return switch (this) {
            case LINEAR -> new Shape[0];
            case PIECEWISE_LINEAR -> new Shape[] {Shape.TENT};
            case QUADRATIC -> new Shape[] {Shape.PARABOLA};
            case CUBIC -> new Shape[] {Shape.PARABOLA, Shape.CUBIC};
        };
    }
}
