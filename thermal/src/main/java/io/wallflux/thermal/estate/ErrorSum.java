package io.wallflux.thermal.estate;

import static io.wallflux.thermal.numerics.Vectors.square;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The error of a weighted sum of walls' log U, Σ wᵢ·eᵢ. A source with deviations σᵢ, and the correlation ρ between any two
 * walls, adds (1 − ρ)·Σ (wᵢσᵢ)² + ρ·(Σ wᵢσᵢ)² to its variance.
 */
final class ErrorSum {
    /**
     * Walls share the clouds and the sky's temperature, and the model's rules for them, but each has its own colour,
     * skyline and shelter. Likewise, part of the model's error is the method's and part the wall's. A judgement.
     */
    private static final double PARTLY_SHARED = 0.5;

    private final Map<OutsideSensor, double[]> outsideOffsets = new LinkedHashMap<>();
    private double ownVariance;
    private double ownCalibrationVariance;
    private double weather;
    private double model;
    private double fluxGain;

    /** The variance of what sets one wall's measurement apart from those of others. */
    static double scatter(MeasuredU u) {
        // How much of a plate's tolerance is its maker's is not known. All of it is the safe guess for a sum, but not
        // for a difference, so here it is half.
        return square(u.noise())
                + (1 - PARTLY_SHARED) * (square(u.weather()) + square(u.model()) + square(u.fluxGain()))
                + square(u.temperatureOffset())
                + square(u.fluxOffset());
    }

    /** Of two measurements' log U, for sensors that read true. */
    static double covariance(MeasuredU one, MeasuredU other) {
        return PARTLY_SHARED * (one.weather() * other.weather() + one.model() * other.model());
    }

    void add(EstateWall wall, MeasuredU u, double weight) {
        ownVariance +=
                square(weight) * (square(u.noise()) + (1 - PARTLY_SHARED) * (square(u.weather()) + square(u.model())));
        weather += weight * u.weather();
        model += weight * u.model();
        // Nothing says which make a plate is. One make for all gives the widest interval, so no estate's is too narrow.
        fluxGain += weight * u.fluxGain();
        double eachProbe = weight * u.temperatureOffset() / Math.sqrt(2);
        ownCalibrationVariance += square(eachProbe) + square(weight * u.fluxOffset());
        outsideOffsets.computeIfAbsent(OutsideSensor.of(wall), sensor -> new double[1])[0] += eachProbe;
    }

    /** For sensors that read true. */
    double variance() {
        return ownVariance + PARTLY_SHARED * (square(weather) + square(model));
    }

    double totalVariance() {
        double sum = variance() + ownCalibrationVariance + square(fluxGain);
        for (double[] offset : outsideOffsets.values()) {
            sum += square(offset[0]);
        }
        return sum;
    }

    /** A building's walls that name no sensor, as when files feed them, may all have one weather file. */
    private record OutsideSensor(
            @Nullable String name, @Nullable String building) {
        static OutsideSensor of(EstateWall wall) {
            return new OutsideSensor(wall.outsideSensor(), wall.outsideSensor() == null ? wall.building() : null);
        }
    }
}
